format: 1
device: X
bus: { i2c: { address: 0x21 } }
registers:
  RESULT: { address: 3, access: r, fields: { LEVEL: { bits: 7-0 } } }
simulation:
  rules:
    Endless: { upon: conversion, converts: [RESULT] }
