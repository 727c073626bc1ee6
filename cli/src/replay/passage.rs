//! What a capture has shown of a window since an address was last written to it.

#[derive(Clone, Default)]
pub struct Passage {
    pub selection: [Option<u8>; 2],
    /// From the first byte of the data on, as far as any is known.
    pub data: Vec<Option<u8>>,
    pub seal: [Option<u8>; 2],
}

impl Passage {
    pub fn put_data(&mut self, offset: usize, bytes: &[u8]) {
        self.data.resize(self.data.len().max(offset + bytes.len()), None);
        put(&mut self.data, offset, bytes);
    }

    /// The bytes of the data up to the first that is unknown.
    pub fn known_data(&self) -> Vec<u8> {
        self.data.iter().map_while(|byte| *byte).collect()
    }
}

pub fn put(known: &mut [Option<u8>], offset: usize, bytes: &[u8]) {
    for (known, byte) in known.iter_mut().skip(offset).zip(bytes) {
        *known = Some(*byte);
    }
}

pub fn both(pair: [Option<u8>; 2]) -> Option<[u8; 2]> {
    Some([pair[0]?, pair[1]?])
}
