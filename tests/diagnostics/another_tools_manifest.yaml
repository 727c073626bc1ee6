config:
  register_address_type: u8
