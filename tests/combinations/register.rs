//! A register that features fill with fields.

#[derive(Clone)]
pub struct Register {
    pub name: String,
    /// Such as `address: 4`.
    pub keys: Vec<String>,
    /// Whether any later field may take its free bits.
    pub is_open: bool,
    width: usize,
    used: usize,
    fields: Vec<String>,
}

impl Register {
    pub fn new(name: String, width: usize, keys: Vec<String>) -> Self {
        Self { name, keys, is_open: true, width, used: 0, fields: Vec::new() }
    }

    /// Whether a field of that width and with those keys can go into it.
    pub fn takes(&self, width: usize, keys: &str) -> bool {
        let is_write_only = self.keys.iter().any(|key| key == "access: w");
        let is_read = keys.contains("access: ") && !keys.contains("access: trigger");
        self.is_open && self.used + width <= self.width && !(is_write_only && is_read)
    }

    /// Gives the field's `REGISTER.FIELD`.
    pub fn add(&mut self, name: &str, width: usize, keys: &str) -> String {
        let (high, low) = (self.used + width - 1, self.used);
        let comma = if keys.is_empty() { "" } else { ", " };
        self.fields.push(format!("{name}: {{ bits: {high}-{low}{comma}{keys} }}"));
        self.used += width;
        format!("{}.{name}", self.name)
    }

    pub fn yaml(&self) -> String {
        let mut text = format!("{}:\n    width: {}", self.name, self.width);
        for key in &self.keys {
            text += &format!("\n    {key}");
        }
        text + "\n    fields:\n      " + &self.fields.join("\n      ")
    }
}
