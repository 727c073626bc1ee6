/* QEMU's micro:bit, a Cortex-M0. It has 256K of flash; the images that are only linked need more. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 1M
  RAM : ORIGIN = 0x20000000, LENGTH = 16K
}
