//! Memories through the `embedded-storage` traits.

use regsmith::embedded_storage::nor_flash::{NorFlashError, NorFlashErrorKind};
use regsmith::{embedded_storage, embedded_storage_async};
use regsmith_tests::ledger::{self, Ledger, LedgerAsync};

use crate::executor::block_on;

#[test]
fn memory_that_needs_no_erase_is_a_storage() {
    use embedded_storage::{ReadStorage, Storage};
    let chip = ledger::simulator();
    let mut ledger = Ledger::new(chip.clone());

    let mut storage = ledger.banked().storage(chip.clone());
    storage.write(250, &[7; 20]).unwrap();
    let mut bytes = [0; 22];
    storage.read(249, &mut bytes).unwrap();

    assert_eq!(bytes[..], [&[0xFF], &[7; 20][..], &[0xFF]].concat());
    assert_eq!(storage.capacity(), 512);
}

#[test]
fn memory_with_an_erase_is_a_nor_flash() {
    use embedded_storage::nor_flash::NorFlash;
    fn sizes<F: NorFlash>(flash: &F) -> [usize; 4] {
        [F::READ_SIZE, F::WRITE_SIZE, F::ERASE_SIZE, flash.capacity()]
    }
    let chip = ledger::simulator();
    let mut flash = Ledger::new(chip.clone()).into_log(chip.clone());
    assert_eq!(sizes(&flash), [1, 1, 256, 1024]);

    flash.write(511, &[1, 2]).unwrap();
    flash.erase(256, 512).unwrap();
    assert_eq!(chip.peek_memory("LOG", 511, 2).unwrap(), [0xFF, 2]);

    let mut kind = |from, to| flash.erase(from, to).unwrap_err().kind();
    assert_eq!(kind(1, 257), NorFlashErrorKind::NotAligned);
    assert_eq!(kind(512, 256), NorFlashErrorKind::OutOfBounds);
    assert_eq!(kind(1024, 1280), NorFlashErrorKind::OutOfBounds);
}

#[test]
fn async_driver_has_the_async_traits() {
    use embedded_storage_async::Storage;
    use embedded_storage_async::nor_flash::NorFlash;
    let chip = ledger::simulator();
    let mut ledger = LedgerAsync::new(chip.clone());

    block_on(Storage::write(&mut ledger.banked().storage(chip.clone()), 3, &[4])).unwrap();
    assert_eq!(chip.peek_memory("BANKED", 3, 1).unwrap(), [4]);

    chip.poke_memory("LOG", 0, &[0]).unwrap();
    block_on(ledger.into_log(chip.clone()).erase(0, 256)).unwrap();
    assert_eq!(chip.peek_memory("LOG", 0, 1).unwrap(), [0xFF]);
}
