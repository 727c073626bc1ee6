format: 1
device: Board
constants:
  K_ISET: 200 A*Ω
equations:
  faults:
    variables:
      current: { unit: A }
      r_iset: { unit: Ω }
      t: { unit: °C }
      beta: { unit: K }
    relations:
      - current = K_ISET * r_iset
      - current = K_ISTE / r_set
      - current = K / r_iset
      - current = K_ISET / (r_iset + 50)
      - r_iset = 10 kΩ * exp(beta / t)
      - beta = t
      - beta = kelvin(beta)
      - r_iset = sqr(r_iset) + sqrt(r_iset)
      - current = K_ISET(1 / r_iset)
      - r_iset = (r_iset * r_iset)^0.5
      - current = 1 A / (2 - 2)
      - K_ISET / r_iset
      - current = 1 A * exp(current / 1 A)
      - K_ISET = 200 V
