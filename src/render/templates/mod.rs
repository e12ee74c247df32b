//! The template environment: built-in files, a user's overrides, and bounds on what they may do.

mod compiled;
mod language;

use super::{RenderError, document, prose, text};
use compiled::Compiled;
use minijinja::{AutoEscape, Environment, Error, ErrorKind, UndefinedBehavior, Value};
use std::borrow::Cow;
use std::io;
use std::path::{Path, PathBuf};

/// Every file under `templates/`, sorted by its path from there, such as `steps/long-division.md`.
pub(crate) const BUILT_IN: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/templates.rs"));

/// What one rendering of a user's template may spend: one for an instruction or for 64 bytes made.
const FUEL: u64 = 10_000_000;
/// How deeply macros and includes may nest. A debug build needs this to fit a 2 MB stack.
const RECURSION: usize = 100;

/// The templates of one renderer.
pub(super) struct Templates {
    environment: Environment<'static>,
    /// The built-in ones, unless a user's files may override them.
    compiled: Option<Compiled>,
}

impl Templates {
    /// The built-in templates, under those of `folder`.
    pub fn new(folder: Option<PathBuf>) -> Result<Self, Error> {
        Ok(Templates {
            compiled: folder.is_none().then(Compiled::new),
            environment: environment(folder)?,
        })
    }

    /// Renders the template of this name.
    pub fn fill(&self, name: &str, context: Value) -> Result<String, Error> {
        let ready = self.compiled.as_ref().zip(position(name));
        match ready.and_then(|(all, index)| all.fill(index, &self.environment, context.clone())) {
            Some(text) => Ok(text),
            None => self.environment.get_template(name)?.render(context),
        }
    }
}

fn position(name: &str) -> Option<usize> {
    BUILT_IN.binary_search_by_key(&name, |file| file.0).ok()
}

/// The built-in file of this name.
pub(crate) fn built_in(name: &str) -> Option<&'static [u8]> {
    Some(BUILT_IN[position(name)?].1)
}

/// The file of this name in `folder`, or else the built-in one.
pub(super) fn file(folder: Option<&Path>, name: &str) -> io::Result<Option<Cow<'static, [u8]>>> {
    let inside = name
        .split('/')
        .all(|part| !part.is_empty() && !part.starts_with('.') && !part.contains(['\\', ':']));
    match folder.filter(|_| inside).map(|f| std::fs::read(f.join(name))) {
        Some(Ok(bytes)) => Ok(Some(Cow::Owned(bytes))),
        Some(Err(error)) if error.kind() != io::ErrorKind::NotFound => Err(error),
        _ => Ok(built_in(name).map(Cow::Borrowed)),
    }
}

fn source(folder: Option<&Path>, name: &str) -> Result<Option<String>, Error> {
    let unreadable = |why: &dyn std::fmt::Display| {
        let message = format!("cannot read the template {name}: {why}");
        Error::new(ErrorKind::InvalidOperation, message)
    };
    let Some(bytes) = file(folder, name).map_err(|error| unreadable(&error))? else {
        return Ok(None);
    };
    let text = str::from_utf8(&bytes).map_err(|_| unreadable(&"save it as UTF-8"))?;
    Ok(Some(plain(text).into_owned()))
}

/// `text` without a byte-order mark or Windows line ends.
fn plain(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\u{feff}');
    if text.contains('\r') { text.replace("\r\n", "\n").into() } else { text.into() }
}

/// An environment that compiles each template when it is first used. Only `.html` files escape.
pub(crate) fn environment(folder: Option<PathBuf>) -> Result<Environment<'static>, Error> {
    let mut environment = language::bare()?;
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_auto_escape_callback(|name| match name.ends_with(".html") {
        true => AutoEscape::Html,
        false => AutoEscape::None,
    });
    environment.set_debug(true);
    environment.set_recursion_limit(RECURSION);
    environment.set_fuel(folder.is_some().then_some(FUEL));
    environment.set_loader(move |name| source(folder.as_deref(), name));
    document::install(&mut environment);
    text::install(&mut environment);
    prose::install(&mut environment);
    super::report::install(&mut environment);
    Ok(environment)
}

/// Says what went wrong, in which file and on which line.
pub(crate) fn explain(error: &Error, folder: Option<&Path>) -> RenderError {
    // An include wraps the error that it met, and the innermost one has the place at fault.
    let causes = std::iter::successors(Some(error), |error| {
        std::error::Error::source(*error)?.downcast_ref()
    });
    let error = causes.filter(|e| e.name().is_some()).last().unwrap_or(error);
    let mut message = match (error.kind(), error.detail()) {
        (ErrorKind::OutOfFuel, _) => "the template runs too long; look for an endless loop".into(),
        (kind, Some(detail)) => format!("{kind}: {detail}"),
        (kind, None) => kind.to_string(),
    };
    if let Some(name) = error.name() {
        let own = folder.map(|f| f.join(name)).filter(|path| path.exists());
        let file =
            own.map_or(format!("built-in template {name}"), |path| path.display().to_string());
        let line = error.line().unwrap_or(1);
        message = format!("{file}:{line}: {message}");
        let source = error.template_source().unwrap_or_default();
        if let Some(text) = source.lines().nth(line.saturating_sub(1)) {
            let text: String = text.chars().take(200).collect();
            message += &format!("\n{line:>4} | {text}");
        }
    }
    RenderError::Template(message)
}
