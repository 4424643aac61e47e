//! The one error type: a place and a cause, in words for the user.

use std::fmt;

use super::JobField;

pub type Result<T> = std::result::Result<T, Error>;

/// Why an input was refused. Its text names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    field: Option<Field>,
    is_fault: bool,
}

/// The part of an instance that an error is about, so that an editor can point at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Processing {
        job: usize,
        machine: usize,
    },
    Job {
        job: usize,
        field: JobField,
    },
    /// One of the machine's rules, or of its own shifts and closed periods.
    Machine {
        machine: usize,
    },
    JobSetup {
        job: usize,
        machine: usize,
    },
    Setup {
        machine: usize,
        previous: usize,
        next: usize,
    },
    Travel {
        from: usize,
        to: usize,
    },
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), field: None, is_fault: false }
    }

    /// The program has contradicted itself. The input is not to blame.
    pub fn fault(cause: impl fmt::Display) -> Self {
        let message = format!("a fault in blockflow itself: {cause}; please report it with your input");
        Self { is_fault: true, ..Self::new(message) }
    }

    pub fn is_fault(&self) -> bool {
        self.is_fault
    }

    /// Puts a place, such as a file name or "line 3", before the cause.
    pub fn at(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    pub fn in_field(self, field: Field) -> Self {
        Self { field: Some(field), ..self }
    }

    pub fn field(&self) -> Option<Field> {
        self.field
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
