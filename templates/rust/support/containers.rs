/// One PDU in a container's payload.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PduView<'a> {
    /// That of its header.
    pub id: u32,
    /// Its own payload.
    pub data: &'a [u8],
}

/// A payload that is a run of headers, each followed by its PDU.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ContainerFormat {
    id_size: usize,
    length_size: usize,
    is_big_endian: bool,
    size: usize,
}

impl ContainerFormat {
    const fn new(id_size: usize, length_size: usize, is_big_endian: bool, size: usize) -> Self {
        Self {
            id_size,
            length_size,
            is_big_endian,
            size,
        }
    }

    /// Takes the next PDU, known or not, off the front of `rest`; `None` at the end.
    pub fn next<'a>(self, rest: &mut &'a [u8]) -> Result<Option<PduView<'a>>, Error> {
        let Some((header, after)) = rest.split_at_checked(self.id_size + self.length_size) else {
            return Ok(None);
        };
        let id = self.read(&header[..self.id_size]);
        if id == 0 {
            return Ok(None);
        }
        let needed = usize::try_from(self.read(&header[self.id_size..])).unwrap_or(usize::MAX);
        let found = after.len();
        let too_short = Error::TooShort { needed, found };
        let (data, others) = after.split_at_checked(needed).ok_or(too_short)?;
        *rest = others;
        Ok(Some(PduView { id, data }))
    }

    /// Writes a PDU after the `used` bytes of `buffer`, and counts it in.
    pub fn add(self, buffer: &mut [u8], used: &mut usize, pdu: PduView) -> Result<(), Error> {
        let (id, length) = (u64::from(pdu.id), pdu.data.len() as u64);
        if id == 0 || id >> (8 * self.id_size) != 0 || length >> (8 * self.length_size) != 0 {
            return Err(Error::OutOfRange("a PDU's header"));
        }
        let start = used.saturating_add(self.id_size + self.length_size);
        let needed = start.saturating_add(pdu.data.len());
        let found = buffer.len().min(self.size);
        if needed > found {
            return Err(Error::TooShort { needed, found });
        }
        let (id_bytes, length_bytes) = buffer[*used..start].split_at_mut(self.id_size);
        self.write(id_bytes, id);
        self.write(length_bytes, length);
        buffer[start..needed].copy_from_slice(pdu.data);
        *used = needed;
        Ok(())
    }

    fn read(self, bytes: &[u8]) -> u32 {
        let append = |value: u32, byte: &u8| (value << 8) | u32::from(*byte);
        match self.is_big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rfold(0, append),
        }
    }

    fn write(self, bytes: &mut [u8], value: u64) {
        bytes.copy_from_slice(&value.to_le_bytes()[..bytes.len()]);
        if self.is_big_endian {
            bytes.reverse();
        }
    }
}
