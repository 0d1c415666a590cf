type Answer<T = String> = Result<T, Box<dyn std::error::Error>>;

fn quoted(text: &str) -> String {
    let escape = |char| match char {
        '"' | '\\' | ..' ' => format!("\\u{:04x}", u32::from(char)),
        _ => String::from(char),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn hex(bytes: &[u8]) -> String {
    let pairs: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    pairs.concat()
}

fn parse_bytes(text: &str) -> Option<Vec<u8>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let runs = text.split('.').flat_map(|run| run.as_bytes().chunks(2));
    runs.map(|pair| u8::try_from(digit(&pair[0])? * 16 + digit(pair.get(1)?)?).ok())
        .collect()
}

/// A frame as can-utils spell it: 123#1122, 12345678#1122 or 123##01122.
struct Wire {
    id: u32,
    is_extended: bool,
    data: Vec<u8>,
}

impl Wire {
    fn parse(text: &str) -> Option<Self> {
        let (id, mut data) = text.split_once('#')?;
        if let Some(flagged) = data.strip_prefix('#') {
            data = flagged.strip_prefix(|char: char| char.is_ascii_hexdigit())?;
        }
        if !matches!(id.len(), 3 | 8) || id.starts_with('+') {
            return None;
        }
        Some(Self {
            id: u32::from_str_radix(id, 16).ok()?,
            is_extended: id.len() == 8,
            data: parse_bytes(data)?,
        })
    }

    fn text(&self, is_fd: bool) -> String {
        let digits = if self.is_extended { 8 } else { 3 };
        let separator = if is_fd { "##0" } else { "#" };
        format!("{:0digits$X}{separator}{}", self.id, hex(&self.data))
    }
}

/// The members of a JSON object.
#[derive(Default)]
struct Members(Vec<String>);

impl Members {
    fn whole(&mut self, name: &str, value: impl Into<i128>) {
        self.0.push(format!("{}:{}", quoted(name), value.into()));
    }

    fn real(&mut self, name: &str, value: f64) {
        self.0.push(if value.is_finite() {
            format!("{}:{value:?}", quoted(name))
        } else {
            format!("{}:null", quoted(name))
        });
    }

    /// In decimal, by long division.
    fn number(&mut self, name: &str, value: &[u8], is_big_endian: bool) {
        let mut bytes = value.to_vec();
        if !is_big_endian {
            bytes.reverse();
        }
        let mut digits = String::new();
        while digits.is_empty() || bytes.iter().any(|byte| *byte != 0) {
            let mut rest = 0;
            for byte in &mut bytes {
                rest = rest * 256 + u32::from(*byte);
                *byte = (rest / 10) as u8;
                rest %= 10;
            }
            digits.insert(0, char::from(b'0' + rest as u8));
        }
        self.0.push(format!("{}:{digits}", quoted(name)));
    }

    fn bytes(&mut self, name: &str, value: &[u8]) {
        self.0.push(format!("{}:\"{}\"", quoted(name), hex(value)));
    }
}

trait Show {
    fn show(&self, out: &mut Members);

    fn json(&self) -> String {
        let mut members = Members::default();
        self.show(&mut members);
        format!("{}{}{}", '{', members.0.join(","), '}')
    }
}
