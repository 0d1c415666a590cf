/// What a receiver makes of a frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[must_use = "the frame is sound only if this is `CheckResult::Ok`"]
pub enum CheckResult {
    /// Counter and checksum are right.
    Ok,
    /// The checksum is wrong.
    Checksum,
    /// The counter has not moved.
    Repeated,
    /// The counter has jumped.
    Lost,
}

/// Stamps or checks one frame's counters and checksums. Use one for each direction.
#[derive(Clone)]
pub struct FrameGuard {
    plan: &'static guard_plans::Plan,
    /// The place of each counter's next value.
    places: [Option<i64>; guard_plans::MOST_COUNTERS],
}

impl FrameGuard {
    /// For the frame with exactly this id, such as `Engine::ID`; `None` if it is not protected.
    pub fn new(id: Id) -> Option<Self> {
        let places = [None; guard_plans::MOST_COUNTERS];
        guard_plans::plan_of(id).map(|plan| Self { plan, places })
    }

    /// Writes the next count and its checksum into a payload.
    pub fn stamp(&mut self, data: &mut [u8]) -> Result<(), Error> {
        self.require_size(data)?;
        for (counter, next) in self.plan.counters.iter().zip(&mut self.places) {
            let place = next.unwrap_or(0);
            let count = counter.first + place * counter.step;
            guard_plans::write(data, counter.bits, count as u64);
            *next = Some((place + 1) % counter.value_count);
        }
        for checksum in self.plan.checksums {
            for &(at, mask, value) in checksum.presets {
                data[at] = (data[at] & !mask) | value;
            }
            let sum = checksum.of(self.plan.id, data);
            guard_plans::write(data, checksum.bits, sum);
        }
        Ok(())
    }

    /// Checks a payload that has arrived, and tells whether it is sound.
    #[must_use]
    pub fn accepts(&mut self, data: &[u8]) -> bool {
        matches!(self.check(data), Ok(CheckResult::Ok))
    }

    /// Judges a payload that has arrived. A bad frame is no `Err`: read the verdict, or use `accepts`.
    pub fn check(&mut self, data: &[u8]) -> Result<CheckResult, Error> {
        self.require_size(data)?;
        for checksum in self.plan.checksums {
            let mut presets = checksum.presets.iter();
            let is_set = presets.all(|&(at, mask, value)| (data[at] & mask) == value);
            let found = guard_plans::read(data, checksum.bits);
            if !is_set || found != checksum.of(self.plan.id, data) {
                return Ok(CheckResult::Checksum);
            }
        }
        let mut result = CheckResult::Ok;
        for (counter, next) in self.plan.counters.iter().zip(&mut self.places) {
            let own = Self::follow(counter, next, data);
            if result == CheckResult::Ok {
                result = own;
            }
        }
        Ok(result)
    }

    fn follow(counter: &guard_plans::Counter, next: &mut Option<i64>, data: &[u8]) -> CheckResult {
        let distance = guard_plans::read(data, counter.bits) as i64 - counter.first;
        let place = distance / counter.step;
        if distance % counter.step != 0 || !(0..counter.value_count).contains(&place) {
            return CheckResult::Lost;
        }
        let lost = (place - next.unwrap_or(place)).rem_euclid(counter.value_count);
        *next = Some((place + 1) % counter.value_count);
        match lost {
            _ if lost < counter.max_delta => CheckResult::Ok,
            _ if lost == counter.value_count - 1 => CheckResult::Repeated,
            _ => CheckResult::Lost,
        }
    }

    fn require_size(&self, data: &[u8]) -> Result<(), Error> {
        let (needed, found) = (self.plan.size, data.len());
        let too_short = Error::TooShort { needed, found };
        (found >= needed).then_some(()).ok_or(too_short)
    }
}
