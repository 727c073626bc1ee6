//! The workload with `device-driver`, which leaves the conversions to its user.
#![no_std]
#![no_main]

use device_driver::{FieldsetMetadata, RegisterInterface, RegisterInterfaceBase};
use embedded_hal::i2c::I2c;
use flash::{Bus, BusError, Failure, Report, ichg};

include!(env!("PEER_DRIVER"));

flash::main!(workload);

struct Interface<'a>(Bus<'a>);

impl RegisterInterfaceBase for Interface<'_> {
    type Error = BusError;
    type AddressType = u8;
}

impl RegisterInterface for Interface<'_> {
    fn write_register(
        &mut self,
        address: u8,
        data: &mut [u8],
        _: &FieldsetMetadata,
    ) -> Result<(), BusError> {
        self.0.write(0x6A, &[address, data[0]])
    }

    fn read_register(
        &mut self,
        address: u8,
        data: &mut [u8],
        _: &FieldsetMetadata,
    ) -> Result<(), BusError> {
        self.0.write_read(0x6A, &[address], data)
    }
}

fn workload(bus: Bus<'_>, microamps: i32) -> Result<Report, Failure> {
    let mut charger = Bq21088::new(Interface(bus));
    charger.vbat_ctrl().modify(|r| r.set_vbatreg(85))?;
    charger.ichg_ctrl().modify(|r| r.set_ichg(52))?;
    charger.tmr_ilim().modify(|r| r.set_ilim(4))?;
    charger.charge_ctrl().modify(|r| r.set_iterm(1))?;
    charger.ic_ctrl().modify(|r| r.set_watchdog_sel(3))?;
    let stat0 = charger.stat().read()?;
    let code = ichg::encode(microamps)?;
    charger.ichg_ctrl().modify(|r| r.set_ichg(code))?;
    let microamps = ichg::decode(charger.ichg_ctrl().read()?.ichg());
    Ok(Report { state: stat0.chg_stat(), power_good: stat0.vin_pgood_stat(), microamps })
}
