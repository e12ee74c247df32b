//! From a part's keys to a checked [`Part`]. Every guarantee of the model is established here.

mod code;
mod decoding;
mod field;
mod field_tasks;
mod method;
mod modulus;
mod notation;
mod pasted;
mod task;

use super::draw::Dice;
use super::givens::Layer;
use super::read::Reader;
use super::{
    Caption, Choice, Files, Givens, Group, InputError, Key, Order, Part, Setting, Task, TaskKind,
    style,
};
use crate::algebra::{Code, Root};
pub(super) use field::Cache;
use field::Need;
pub(super) use method::ball_size;
use std::path::Path;
use std::sync::Arc;

/// A part's keys while they are read. Draws and inferences are written back into them.
struct Resolver<'a> {
    keys: Givens,
    dice: &'a Dice,
    cache: &'a mut Cache,
}

/// The part that `keys` describe.
pub(super) fn part(
    caption: Caption,
    kind: TaskKind,
    mut keys: Givens,
    dice: &Dice,
    cache: &mut Cache,
) -> Result<Part, InputError> {
    keys.set(Key::Task, kind.name());
    let mut resolver = Resolver { keys, dice, cache };
    // A value that this task does not read still names the field of its problem.
    resolver.adopt_named_field()?;
    resolver.keys.retain(|key| key.is_read_by(kind));
    let need = resolver.need(kind)?;
    let mut setting = resolver.setting(need)?;
    let task = resolver.task(kind, &mut setting)?;
    let is_spent =
        |key: Key| key == Key::Style || matches!(key.info().group, Group::Random | Group::Heading);
    let keys = resolver.keys.iter().filter(|&(key, _)| !is_spent(key));
    let keys = keys.map(|(key, given)| (key.name().to_owned(), given.text.to_string())).collect();
    Ok(Part { caption, setting, task, keys })
}

/// As much of a problem as some keys tell.
#[derive(Debug, Clone)]
pub struct Context {
    /// The field and the notation.
    pub setting: Setting,
    /// The code, if the keys give one.
    pub code: Option<Arc<Code>>,
    /// The task, if the keys name one, or give a code and a word to encode or decode.
    pub task: Option<Task>,
}

/// What `keys` tell, with no task needed. `None` when they do not tell the field. A key that is
/// given must still be right.
pub fn context(keys: &Givens, files: Files) -> Result<Option<Context>, InputError> {
    let style = keys.read(Key::Style, |name| style::load(name, Path::new(""), files))?;
    let keys = style.map_or_else(|| keys.clone(), |style| style.keys.under(keys));
    let (dice, cache) = (&Dice::of_single(&keys), &mut Cache::default());
    let has_code = keys.first_of(&[Key::T, Key::Distance, Key::K, Key::Generator]).is_some();
    let has_field = keys.first_of(&[Key::Field, Key::Modulus, Key::N, Key::Alphabet]).is_some();
    let kind = match keys.choice(Key::Task)? {
        Some(kind) => Some(kind),
        None if !has_field && !keys.has(Key::Generator) => return Ok(None),
        None if !has_code => None,
        None if keys.first_of(&[Key::Received, Key::Errors, Key::RandomErrors]).is_some() => {
            Some(TaskKind::Decode)
        }
        None if keys.first_of(&[Key::Message, Key::MessageText]).is_some() => {
            Some(TaskKind::Encode)
        }
        None => Some(TaskKind::Design),
    };
    let Some(kind) = kind else {
        let setting = Resolver { keys, dice, cache }.setting(Need::Field)?;
        return Ok(Some(Context { setting, code: None, task: None }));
    };
    let is_asked = keys.has(Key::Task) || kind != TaskKind::Design;
    let Part { setting, task, .. } = part(Caption::default(), kind, keys, dice, cache)?;
    Ok(Some(Context { setting, code: task.code().cloned(), task: is_asked.then_some(task) }))
}

impl Resolver<'_> {
    /// The field, the alphabet and the notation.
    fn setting(&mut self, need: Need) -> Result<Setting, InputError> {
        let notation = self.notation()?;
        let (field, alphabet) = self.field(need, &notation).map_err(|error| self.advised(error))?;
        let mut setting = Setting {
            field,
            alphabet,
            notation,
            detail: self.keys.choice_or_default(Key::Detail)?,
            blanks: self.keys.choice_or_default(Key::Blanks)?,
        };
        self.match_named_fields(&setting)?;
        self.fit_elements(&mut setting)?;
        Ok(setting)
    }

    /// The order of words, if it was stated.
    fn stated_order(&self) -> Result<Option<Order>, InputError> {
        self.keys.choice(Key::Order)
    }

    /// Whether the key's value is only a style's default, which yields where it does not fit.
    fn is_from_style(&self, key: Key) -> bool {
        self.keys.layer(key) == Some(Layer::Style)
    }

    /// Lays the error of a check at a key's door.
    fn check<T>(&self, key: Key, result: Result<T, InputError>) -> Result<T, InputError> {
        result.map_err(|error| self.keys.blame(key, error))
    }

    /// An error about a key.
    fn fault<T>(&self, key: Key, error: InputError) -> Result<T, InputError> {
        Err(self.keys.blame(key, error))
    }
}

fn reader(setting: &Setting, root: Option<Root>) -> Reader<'_> {
    Reader { field: &setting.field, alphabet: &setting.alphabet, notation: &setting.notation, root }
}
