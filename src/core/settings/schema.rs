//! The parameters that a view has.

use super::name::Name;
use super::parameter::Parameter;
use super::shared;

/// The parameters of one view, beyond those that every view shares.
#[derive(Debug)]
pub struct Schema {
    pub view: &'static str,
    /// These decide the numbers. The list ends with `m`.
    pub experiment: &'static [Parameter],
    /// These only decide what is shown.
    pub presentation: &'static [Parameter],
}

impl Schema {
    pub(super) fn deciding(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.experiment.iter().chain([&shared::SEED.parameter])
    }

    pub fn parameters(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.deciding().chain(self.presentation).chain(shared::PRESENTATION)
    }

    pub(super) fn index_of(&self, key: Name) -> Option<(usize, &'static Parameter)> {
        self.parameters().enumerate().find(|(_, parameter)| parameter.key == key)
    }
}

/// By name alone, since settings are compared after every event.
impl PartialEq for Schema {
    fn eq(&self, other: &Self) -> bool {
        self.view == other.view
    }
}
