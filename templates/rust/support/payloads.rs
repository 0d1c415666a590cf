use super::{Error, Signal};

pub type Checked<T = ()> = Result<T, Error>;

pub const fn signal(
    name: &'static str,
    factor: f64,
    offset: f64,
    unit: &'static str,
    limits: Option<(f64, f64)>,
) -> Signal {
    Signal {
        name,
        factor,
        offset,
        unit,
        limits,
    }
}

pub fn payload<const N: usize>(data: &[u8]) -> Checked<&[u8; N]> {
    let (needed, found) = (N, data.len());
    data.first_chunk().ok_or(Error::TooShort { needed, found })
}

pub fn copy_into(buffer: &mut [u8], data: &[u8]) -> Checked<usize> {
    let (needed, found) = (data.len(), buffer.len());
    let too_short = Error::TooShort { needed, found };
    let start = buffer.get_mut(..needed).ok_or(too_short)?;
    start.copy_from_slice(data);
    Ok(needed)
}

pub fn merge(data: &mut [u8], bytes: &[u8]) {
    for (target, byte) in data.iter_mut().zip(bytes) {
        *target |= byte;
    }
}
