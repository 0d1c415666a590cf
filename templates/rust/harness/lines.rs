fn answer(mode: &str, words: &[&str]) -> Answer {
    let found = match words {
        [] => return Err("the line is empty".into()),
        [name, assignments @ ..] if mode == "encode" => {
            let pairs: Option<_> = assignments
                .iter()
                .map(|word| word.split_once('='))
                .collect();
            let request = Request(pairs.ok_or("expected Name=value")?);
            let mut buses = BUSES.iter();
            buses.find_map(|bus| (bus.answer_request)(name, &request).transpose())
        }
        _ => {
            // candump -L puts a time and an interface first.
            let (channel, text) = match *words {
                [time, channel, text, ..] if time.starts_with('(') => (Some(channel), text),
                [text] => (None, text),
                _ => (None, ""),
            };
            let wire = Wire::parse(text).ok_or("expected a frame such as 123#1122")?;
            let named = BUSES.iter().find(|bus| channel == Some(bus.name));
            let mut buses = named.map_or(BUSES, std::slice::from_ref).iter();
            let found = buses.find_map(|bus| match mode {
                "stamp" | "check" => (bus.answer_guard)(&wire, mode == "stamp").transpose(),
                _ => (bus.answer_frame)(&wire, mode == "recode").transpose(),
            });
            found.or_else(|| Some(Ok(unknown_id(&wire))))
        }
    };
    found.ok_or("no such frame")?
}

fn unknown_id(wire: &Wire) -> String {
    let digits = if wire.is_extended { 8 } else { 3 };
    format!(
        r#"{{"error":"no such frame","id":"{:0digits$X}"}}"#,
        wire.id
    )
}

/// The time of a logged line, with the digits of the log.
fn time_of(words: &[&str]) -> Option<String> {
    let [time, _, _, ..] = words else { return None };
    let (whole, fraction) = time.strip_prefix('(')?.strip_suffix(')')?.split_once('.')?;
    let is_digits = !fraction.is_empty() && fraction.bytes().all(|byte| byte.is_ascii_digit());
    let seconds: u64 = whole.parse().ok().filter(|_| is_digits)?;
    Some(format!("{seconds}.{fraction}"))
}

fn main() -> ExitCode {
    let mode = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    if !matches!(
        mode.as_str(),
        "decode" | "recode" | "encode" | "stamp" | "check"
    ) {
        eprintln!("usage: harness decode|recode|encode|stamp|check");
        return ExitCode::from(2);
    }
    for line in std::io::stdin().lock().split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line);
        let words: Vec<_> = line.split_ascii_whitespace().collect();
        let mut text = answer(&mode, &words)
            .unwrap_or_else(|error| ["{\"error\":", &quoted(&error.to_string()), "}"].concat());
        if let Some(time) = time_of(&words).filter(|_| text.starts_with('{')) {
            text.insert_str(text.len() - 1, &format!(",\"time\":{time}"));
        }
        if writeln!(std::io::stdout(), "{text}").is_err() {
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
