use secs_runtime::codec::gem::parse::{self, Fault};
use secs_runtime::codec::gem::{GemEncoder, TraceData};
use secs_runtime::dictionary::{Id, Variable};
use secs_runtime::{Clock, Item, RawMessage};

use crate::Error;

/// One sample of one of the schema's traces.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The trace's name in the schema.
    pub trace: String,
    /// Its number in the trace, from 1.
    pub number: u64,
    /// The tool's time, which it gives only for the last sample of a group.
    pub time: Option<Clock>,
    /// Each variable's ID and value.
    pub values: Vec<(Id, Item)>,
}

impl Sample {
    /// The value of one of the trace's variables.
    ///
    /// # Errors
    ///
    /// Returns [`Error::InvalidRequest`] if the trace does not have this variable, and
    /// [`Error::Value`] if the value does not fit the variable's type.
    pub fn get<T, const CONSTANT: bool>(
        &self,
        variable: Variable<T, CONSTANT>,
    ) -> Result<T, Error> {
        match self.values.iter().find(|(id, _)| *id == variable.id()) {
            Some((_, value)) => Ok(variable.read(value)?),
            None => Err(Error::invalid(format_args!(
                "{} does not have {}",
                self.trace,
                variable.name()
            ))),
        }
    }

    /// Reads the samples of an S6F1. Fails unless they match one of the schema's traces.
    pub(super) fn all(encoder: &GemEncoder, message: &RawMessage) -> parse::Parsed<Vec<Self>> {
        let mut data = TraceData::read(message)?;
        let trace = &encoder.traces[encoder.trace(&data.id).ok_or(Fault::Malformed)?];
        let values = data.values.item()?;
        let (values, width) = (parse::list(&values)?, trace.variables.len());
        if values.is_empty() || values.len() % width != 0 {
            return Err(Fault::Malformed);
        }
        let (last, count) = (data.last_sample.ok_or(Fault::Malformed)?, values.len() / width);
        let time = parse::text(&data.time.item()?).ok();
        let time = time.filter(|time| !time.is_empty()).map(Clock::from);
        let ids = || trace.variables.iter().map(|&index| encoder.variables[index].id.clone());
        let sample = |(values, left): (&[Item], usize)| Self {
            trace: trace.name.clone(),
            number: last.saturating_sub(left as u64),
            time: time.clone().filter(|_| left == 0),
            values: ids().zip(values.iter().cloned()).collect(),
        };
        Ok(values.chunks(width).zip((0..count).rev()).map(sample).collect())
    }
}
