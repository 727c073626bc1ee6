//! The bq24250 and bq24251 drivers against their datasheet and a real chip's registers.

/// The tests that hold for both parts.
macro_rules! family {
    ($part:ident, $driver:ident, watchdog: $watchdog:literal) => {
        use embedded_hal_mock::eh1::i2c::Mock;
        use regsmith::units::{Current, Duration, Voltage};
        use regsmith::{ChargeState, Error, Health, Reading, Status, UnknownCode};
        use regsmith_devices::$part::{
            Fault, IchgMode, IinIlimitMode, LoopStatus, Reg1, Reg2, Reg3, Reg4, Reg5, Reg6, Reg7,
            Stat, TmrMode, TsStat, $driver as Charger,
        };

        use crate::parts::Transfer::{self, Read, Write};
        use crate::parts::{Field, Memory, listed, on_the_wire};

        /// The headings of section 9.6, with unknown and live bits as 0.
        const RESET: [u8; 7] =
            [if $watchdog { 0x40 } else { 0x00 }, 0x0C, 0x8C, 0xF8, 0x02, 0xA8, 0xE0];

        fn chip(registers: [u8; 7]) -> Charger<Memory> {
            Charger::new(Memory::holding(&(0..).zip(registers).collect::<Vec<_>>()))
        }

        fn wire<T>(transfers: &[Transfer], call: impl FnOnce(&mut Charger<Mock>) -> T) -> T {
            on_the_wire(0x6A, transfers, |bus| call(&mut Charger::new(bus)))
        }

        numeric! {
            input_current_limit_follows_iin_ilimit:
                Charger, input_current_limit, set_input_current_limit, Field::at(0x01, 6, 4)
                    .unkept(0x01, 0x80),
                listed(1_000, [100, 150, 500, 900, 1500, 2000]);
            charge_voltage_follows_vbatreg_up_to_4_44_v:
                Charger, charge_voltage, set_charge_voltage, Field::at(0x02, 7, 2)
                    .unkept(0x02, 0x03),
                |code| Some(3_500_000 + code * 20_000).filter(|voltage| *voltage <= 4_440_000);
            charge_current_follows_ichg: Charger, charge_current, set_charge_current,
                Field::at(0x03, 7, 3),
                |code| (code != 31).then_some(500_000 + code * 50_000);
            termination_current_follows_iterm:
                Charger, termination_current, set_termination_current, Field::at(0x03, 2, 0),
                |code| Some(50_000 + code * 25_000);
            vindpm_follows_its_formula_and_rounds_up:
                Charger, vindpm, set_vindpm, Field::at(0x04, 2, 0).unkept(0x04, 0xD8).rounding_up(),
                |code| Some(4_200_000 + code * 80_000);
            safety_timer_follows_tmr: Charger, safety_timer, set_safety_timer, Field::at(0x05, 6, 5)
                .unkept(0x05, 0x07),
                listed(1_000_000, [2700, 21_600, 32_400]);
            input_overvoltage_follows_vovp: Charger, input_overvoltage, set_input_overvoltage,
                Field::at(0x06, 7, 5),
                listed(1_000, [6000, 6500, 7000, 8000, 9000, 9500, 10_000, 10_500]);
        }

        #[test]
        fn switches_have_the_bit_and_polarity_of_the_tables() {
            switches! {
                Charger;
                watchdog_enabled, set_watchdog_enabled: 0x00, 6, 1;
                stat_pin_enabled, set_stat_pin_enabled: 0x01, 3, 1;
                termination_enabled, set_termination_enabled: 0x01, 2, 1;
                charging_enabled, set_charging_enabled: 0x01, 1, 0;
                high_impedance_enabled, set_high_impedance_enabled: 0x01, 0, 1;
                low_charge_current_enabled, set_low_charge_current_enabled: 0x04, 5, 1;
                safety_timer_slowdown_enabled, set_safety_timer_slowdown_enabled: 0x05, 7, 1;
                sysoff_enabled, set_sysoff_enabled: 0x05, 4, 1;
                ts_enabled, set_ts_enabled: 0x05, 3, 1;
                battery_detection_forced, set_battery_detection_forced: 0x06, 3, 1;
                production_test_mode_enabled, set_production_test_mode_enabled: 0x06, 2, 1;
            }
        }

        #[test]
        fn registers_default_to_their_headings() {
            let defaults = [
                Reg1::default().bits(),
                Reg2::default().bits(),
                Reg3::default().bits(),
                Reg4::default().bits(),
                Reg5::default().bits(),
                Reg6::default().bits(),
                Reg7::default().bits(),
            ];
            assert_eq!(defaults, RESET);
        }

        #[test]
        fn reset_values_mean_the_defaults_stated_in_words() {
            let mut charger = chip(RESET);
            assert_eq!(charger.watchdog_enabled(), Ok($watchdog));
            assert_eq!(charger.charge_voltage(), Ok(Voltage::from_millivolts(4200)));
            assert_eq!(charger.charge_current(), Ok(Reading::Mode(IchgMode::External)));
            assert_eq!(charger.termination_current(), Ok(Current::from_milliamps(50)));
            assert_eq!(charger.low_charge_current_enabled(), Ok(false));
            assert_eq!(charger.vindpm(), Ok(Voltage::from_millivolts(4360)));
            assert_eq!(charger.safety_timer_slowdown_enabled(), Ok(true));
            assert_eq!(charger.safety_timer(), Ok(Reading::Value(Duration::from_secs(6 * 3600))));
            assert_eq!(charger.ts_enabled(), Ok(true));
            assert_eq!(charger.input_overvoltage(), Ok(Voltage::from_millivolts(10_500)));
        }

        #[test]
        fn reset_bit_that_reads_as_1_is_not_written_back() {
            let limit = Current::from_milliamps(500);
            wire(&[Read(0x01, 0xEC), Write(0x01, 0x6E)], |c| c.set_charging_enabled(false))
                .unwrap();
            wire(&[Read(0x01, 0xEC), Write(0x01, 0x2C)], |c| c.set_input_current_limit(limit))
                .unwrap();
            wire(&[Read(0x01, 0xEC), Write(0x01, 0x6D)], |c| {
                c.reg2().modify(|r| r.set_hz_mode(true))
            })
            .unwrap();
        }

        #[test]
        fn running_usb_detection_is_not_started_again() {
            wire(&[Read(0x04, 0x12), Write(0x04, 0x04)], |c| {
                c.set_vindpm(Voltage::from_millivolts(4500))
            })
            .unwrap();
        }

        #[test]
        fn main_settings_cross_the_wire() {
            let ma = Current::from_milliamps;
            let mv = Voltage::from_millivolts;
            // VBATREG is all that can be written in its register, so there is nothing to read
            // first.
            wire(&[Write(0x02, 0x78)], |c| c.set_charge_voltage(mv(4100))).unwrap();
            wire(&[Read(0x03, 0xF8), Write(0x03, 0x50)], |c| c.set_charge_current(ma(1000)))
                .unwrap();
            wire(&[Read(0x03, 0xF8), Write(0x03, 0xFA)], |c| c.set_termination_current(ma(100)))
                .unwrap();
            wire(&[Read(0x06, 0xE0), Write(0x06, 0x20)], |c| c.set_input_overvoltage(mv(6500)))
                .unwrap();
            assert_eq!(wire(&[Read(0x02, 0xBF)], Charger::charge_voltage), Ok(mv(4440)));
            assert_eq!(
                wire(&[Read(0x02, 0xC0)], Charger::charge_voltage),
                Err(Error::UnknownCode(UnknownCode(48))),
            );
            assert_eq!(
                wire(&[Read(0x03, 0xF0)], Charger::charge_current),
                Ok(Reading::Value(ma(2000)))
            );
        }

        #[test]
        fn wild_requests_never_reach_the_bus() {
            wire(&[], |charger| {
                // By the bit weights alone, 2050 mA is the code of the external resistor.
                for request in [2050, 330, 0, -500].map(Current::from_milliamps) {
                    assert_eq!(charger.set_charge_current(request), Err(Error::OutOfRange));
                }
                for request in [4460, 100, 0, -4200].map(Voltage::from_millivolts) {
                    assert_eq!(charger.set_charge_voltage(request), Err(Error::OutOfRange));
                }
                assert_eq!(
                    charger.set_input_current_limit(Current::from_amps(3)),
                    Err(Error::OutOfRange)
                );
            });
        }

        #[test]
        fn modes_are_set_and_read_by_name() {
            for (mode, raw) in [(IinIlimitMode::External, 0x6C), (IinIlimitMode::NoLimit, 0x7C)] {
                wire(&[Read(0x01, 0x8C), Write(0x01, raw)], |c| {
                    c.set_input_current_limit_mode(mode)
                })
                .unwrap();
                assert_eq!(
                    wire(&[Read(0x01, raw)], Charger::input_current_limit),
                    Ok(Reading::Mode(mode))
                );
            }
            wire(&[Read(0x03, 0x02), Write(0x03, 0xFA)], |c| {
                c.set_charge_current_mode(IchgMode::External)
            })
            .unwrap();
            wire(&[Read(0x05, 0xA8), Write(0x05, 0xE8)], |c| {
                c.set_safety_timer_mode(TmrMode::Disabled)
            })
            .unwrap();
        }

        #[test]
        fn actions_send_their_bits() {
            wire(&[Read(0x01, 0xEC), Write(0x01, 0xEC)], Charger::software_reset).unwrap();
            wire(&[Read(0x05, 0xA8), Write(0x05, 0xB8)], Charger::enter_ship_mode).unwrap();
            wire(&[Read(0x05, 0xB8), Write(0x05, 0xA8)], Charger::cancel_ship_mode).unwrap();
            // Neither reads 0x00, which would take a fault off the queue.
            wire(&[Read(0x06, 0x20), Write(0x06, 0x20)], Charger::feed_watchdog).unwrap();
            wire(&[Write(0x00, 0x00)], Charger::disable_watchdog).unwrap();
        }

        #[test]
        fn status_codes_have_the_meanings_of_section_9_6() {
            use Fault::{
                BatteryOvp, BatteryTemperature, InputFaultLdoLow, InputOvp, InputUvlo, IsetShort,
                NoBattery, Sleep, ThermalShutdown, Timer,
            };
            use LoopStatus::{Inactive, InputCurrentLimit, ThermalRegulation, Vindpm};
            use TsStat::{Cold, Cool, Freezing, Hot, NearFreezing, Open, Warm};
            for (code, stat) in (0..).zip([Stat::Ready, Stat::Charging, Stat::Done, Stat::Fault]) {
                assert_eq!(Reg1::from_bits(code << 4).stat(), stat);
            }
            let low = [
                Fault::Normal,
                InputOvp,
                InputUvlo,
                Sleep,
                BatteryTemperature,
                BatteryOvp,
                ThermalShutdown,
            ];
            for (code, fault) in
                (0..).zip(low.into_iter().chain([Timer, NoBattery, IsetShort, InputFaultLdoLow]))
            {
                assert_eq!(Reg1::from_bits(code).fault(), Ok(fault));
            }
            assert_eq!(Reg1::from_bits(11).fault(), Err(UnknownCode(11)));
            for (code, active) in
                (0..).zip([Inactive, Vindpm, InputCurrentLimit, ThermalRegulation])
            {
                assert_eq!(Reg5::from_bits(code << 6).loop_status(), active);
            }
            assert!(Reg5::from_bits(0x08).ce_status() && !Reg5::from_bits(0xF7).ce_status());
            for (code, zone) in
                (0..).zip([TsStat::Normal, Hot, Warm, Cool, Cold, NearFreezing, Freezing, Open])
            {
                assert_eq!(Reg6::from_bits(code).ts_stat(), zone);
            }
        }

        #[test]
        fn status_follows_stat_and_names_the_fault() {
            use ChargeState::{Charging, Fault, Full, NoInput, NotCharging};
            // Registers 0x00 and 0x05.
            let scenarios = [
                ("ready", 0x00, 0xA8, NotCharging, Health::Good),
                ("charging", 0x10, 0xA8, Charging, Health::Good),
                ("done", 0x20, 0xA8, Full, Health::Good),
                ("input overvoltage", 0x31, 0xA8, Fault, Health::InputOvervoltage),
                ("unplugged", 0x32, 0xA8, NoInput, Health::InputUndervoltage),
                ("unplugged, so TS has no bias", 0x32, 0xA9, NoInput, Health::InputUndervoltage),
                ("asleep", 0x33, 0xA8, NoInput, Health::InputUndervoltage),
                ("LDO low", 0x3A, 0xA8, NoInput, Health::InputUndervoltage),
                ("hot", 0x34, 0xA9, Fault, Health::Hot),
                ("cold", 0x34, 0xAC, Fault, Health::Cold),
                ("freezing", 0x34, 0xAE, Fault, Health::Cold),
                ("temperature fault of no zone", 0x34, 0xA8, Fault, Health::ColdOrHot),
                ("battery overvoltage", 0x35, 0xA8, Fault, Health::BatteryOvervoltage),
                ("thermal shutdown", 0x36, 0xA8, Fault, Health::ThermalShutdown),
                ("safety timer", 0x37, 0xA8, Fault, Health::SafetyTimerExpired),
                ("no battery", 0x38, 0xA8, Fault, Health::NoBattery),
                ("ISET short", 0x39, 0xA8, Fault, Health::ResistorFault),
                ("undocumented fault", 0x3F, 0xA8, Fault, Health::OtherFault),
                ("warm", 0x10, 0xAA, Charging, Health::Warm),
                ("cool", 0x10, 0xAB, Charging, Health::Cool),
                ("nearly freezing", 0x10, 0xAD, Charging, Health::Cool),
                ("TS open", 0x10, 0xAF, Charging, Health::ThermistorOpen),
                ("TS open and unused", 0x10, 0xA7, Charging, Health::Good),
                ("watchdog", 0xD0, 0xA8, Charging, Health::WatchdogExpired),
                ("charging with an old fault queued", 0x12, 0xA8, Charging, Health::Good),
            ];
            for (name, reg1, reg6, state, health) in scenarios {
                // A second read tells a fault that lasts from one that was only queued.
                let again = (reg1 & 0x30 == 0x30).then_some(Read(0x00, reg1));
                let reads: Vec<_> =
                    [Read(0x00, reg1), Read(0x05, reg6)].into_iter().chain(again).collect();
                let status = wire(&reads, Charger::status);
                assert_eq!(status, Ok(Status::new(state, health)), "{name}");
            }
        }

        #[test]
        fn fault_that_status_took_off_the_queue_is_reported_once() {
            wire(
                &[Read(0x00, 0x11), Read(0x05, 0xA8), Read(0x00, 0x10), Read(0x00, 0x10)],
                |charger| {
                    charger.status().unwrap();
                    assert_eq!(charger.reg1().read().unwrap().fault(), Ok(Fault::InputOvp));
                    assert_eq!(charger.reg1().read().unwrap().fault(), Ok(Fault::Normal));
                },
            );
        }

        #[test]
        fn loop_status_outlives_a_change_of_vindpm() {
            wire(&[Read(0x04, 0xC2), Write(0x04, 0x00), Read(0x04, 0x00)], |charger| {
                charger.set_vindpm(Voltage::from_millivolts(4200)).unwrap();
                assert_eq!(
                    charger.reg5().read().unwrap().loop_status(),
                    LoopStatus::ThermalRegulation
                );
            });
        }
    };
}

mod bq24250 {
    family!(bq24250, Bq24250, watchdog: false);

    /// From TI E2E thread 999874.
    #[test]
    fn real_chip_with_a_temperature_fault_decodes() {
        let mut charger = chip([0x34, 0xEC, 0x8D, 0xF8, 0x02, 0xA9, 0xE0]);
        assert_eq!(charger.status(), Ok(Status::new(ChargeState::Fault, Health::Hot)));
        assert_eq!(charger.reg1().read().unwrap().fault(), Ok(Fault::BatteryTemperature));
        assert_eq!(charger.watchdog_enabled(), Ok(false));
        assert_eq!(charger.charging_enabled(), Ok(true));
        assert_eq!(charger.charge_voltage(), Ok(Voltage::from_millivolts(4200)));
        assert_eq!(charger.charge_current(), Ok(Reading::Mode(IchgMode::External)));
        // By Table 1, these levels select the limit that the chip reports.
        let pins = charger.reg3().read().unwrap();
        assert_eq!((pins.en2(), pins.en1()), (false, true));
        assert_eq!(charger.input_current_limit(), Ok(Reading::Mode(IinIlimitMode::External)));
    }
}

mod bq24251 {
    use regsmith_devices::bq24251::UsbDet;

    family!(bq24251, Bq24251, watchdog: true);

    #[test]
    fn usb_det_names_the_port() {
        for (code, port) in (0..).zip([UsbDet::Dcp, UsbDet::Cdp, UsbDet::Sdp, UsbDet::NonStandard])
        {
            assert_eq!(Reg3::from_bits(0x8C | code).usb_det(), port);
        }
    }

    #[test]
    fn usb_actions_send_their_bits() {
        wire(&[Read(0x04, 0x02), Write(0x04, 0x12)], Charger::start_usb_detection).unwrap();
        wire(&[Read(0x06, 0xE0), Write(0x06, 0xF0)], Charger::release_d_plus).unwrap();
    }
}
