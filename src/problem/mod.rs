//! Keys and sheets, resolved into checked problems. Knows nothing of solving.

mod choice;
mod draw;
pub mod error;
mod givens;
mod keys;
pub mod limits;
mod mend;
mod model;
mod notation;
mod practice;
pub mod read;
mod resolve;
mod sheet;
mod size;
mod style;
mod tasks;
#[cfg(test)]
mod tests;
pub mod text_message;
mod toml_file;

pub use choice::Choice;
pub use draw::Fingerprint;
pub use error::InputError;
pub use givens::Givens;
pub use keys::{Group, Key, Kind};
pub use model::*;
pub use notation::*;
pub use practice::practice;
pub use resolve::{Context, context};
pub use sheet::Sheet;
pub use style::{Files, STYLES};
pub use tasks::{TaskKind, Topic};
