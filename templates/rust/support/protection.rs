/// For each byte of a counter or checksum: its index, mask, shift and place in the value.
pub type Bits = &'static [(usize, u8, u32, u32)];

pub struct Counter {
    pub bits: Bits,
    pub first: i64,
    pub step: i64,
    pub value_count: i64,
    pub max_delta: i64,
}

pub enum Method {
    Crc,
    Xor,
    Sum,
    Nibbles,
    Ones,
    Function(fn(u32, &mut dyn Iterator<Item = u8>) -> u64),
}

pub enum Input {
    /// An index and a mask.
    Byte(usize, u8),
    /// The count chooses one.
    Constants(&'static [u8]),
}

pub struct Checksum {
    pub bits: Bits,
    pub mask: u64,
    pub method: Method,
    pub inputs: &'static [Input],
    pub width: u32,
    pub poly: u64,
    pub init: u64,
    pub xor_out: u64,
    pub reflect_in: bool,
    pub reflect_out: bool,
    pub negate: bool,
    pub presets: &'static [(usize, u8, u8)],
    pub counted_by: Bits,
}

pub struct Plan {
    pub id: u32,
    pub size: usize,
    pub counters: &'static [Counter],
    pub checksums: &'static [Checksum],
}

pub fn read(data: &[u8], bits: Bits) -> u64 {
    bits.iter().fold(0, |sum, &(at, mask, shift, place)| {
        sum | (u64::from((data[at] & mask) >> shift) << place)
    })
}

pub fn write(data: &mut [u8], bits: Bits, value: u64) {
    for &(at, mask, shift, place) in bits {
        data[at] = (data[at] & !mask) | ((((value >> place) as u8) << shift) & mask);
    }
}

impl Checksum {
    pub fn of(&self, id: u32, data: &[u8]) -> u64 {
        let count = read(data, self.counted_by);
        let mut covered = self.inputs.iter().map(|input| match *input {
            Input::Byte(at, mask) => data[at] & mask,
            Input::Constants(all) => all[(count % all.len() as u64) as usize],
        });
        if let Method::Function(own) = self.method {
            return own(id, &mut covered) & self.mask;
        }
        let mut sum = covered.fold(self.init, |sum, byte| self.step(sum, byte));
        if self.reflect_out {
            sum = sum.reverse_bits() >> (64 - self.width);
        }
        if self.negate {
            sum = sum.wrapping_neg();
        }
        (sum ^ self.xor_out) & (u64::MAX >> (64 - self.width)) & self.mask
    }

    fn step(&self, sum: u64, byte: u8) -> u64 {
        match self.method {
            Method::Crc => (0..8).fold(sum, |sum, place| {
                let bit = byte >> if self.reflect_in { place } else { 7 - place };
                let carry = ((sum >> (self.width - 1)) ^ u64::from(bit)) & 1;
                (sum << 1) ^ (carry * self.poly)
            }),
            Method::Xor => sum ^ u64::from(byte),
            Method::Nibbles => sum.wrapping_add(((byte >> 4) + (byte & 0xF)).into()),
            Method::Ones => sum.wrapping_add(byte.count_ones().into()),
            Method::Sum | Method::Function(_) => sum.wrapping_add(byte.into()),
        }
    }
}
