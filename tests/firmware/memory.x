/* QEMU's micro:bit, a Cortex-M0. The board has 256K of flash; `emulate` gives it this much. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 1M
  RAM : ORIGIN = 0x20000000, LENGTH = 16K
}
