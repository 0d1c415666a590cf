/// The physical values by which a J1939 signal says that it has no measurement.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct J1939Indicators {
    error: (f64, f64),
    not_available: (f64, f64),
}

impl J1939Indicators {
    const fn new(error: (f64, f64), not_available: (f64, f64)) -> Self {
        Self {
            error,
            not_available,
        }
    }

    /// Whether a physical value is "error".
    pub fn is_error(self, value: impl Into<f64>) -> bool {
        (self.error.0..=self.error.1).contains(&value.into())
    }

    /// Whether a physical value is "not available".
    pub fn is_not_available(self, value: impl Into<f64>) -> bool {
        (self.not_available.0..=self.not_available.1).contains(&value.into())
    }
}
