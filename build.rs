//! Embeds every file under `templates/`, compiles those that hold wording, and links the command for
//! a quick start. `docs/performance.md` says what each is worth.

#[path = "src/render/templates/language.rs"]
mod language;

use language::Operation;
use minijinja::machinery::get_compiled_template;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

type Fallible<T = ()> = Result<T, Box<dyn Error>>;

fn collect(folder: &Path, prefix: &str, files: &mut Vec<(String, PathBuf)>) -> Fallible {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || name.ends_with('~') {
            continue;
        }
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{prefix}{name}/"), files)?;
        } else {
            files.push((format!("{prefix}{name}"), entry.path()));
        }
    }
    Ok(())
}

/// A template with the text of each file that it includes or imports in place of the tag.
fn standalone(name: &str) -> Fallible<String> {
    let source = fs::read_to_string(Path::new("templates").join(name))?.replace("\r\n", "\n");
    let mut pieces = source.split("<% ");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (tag, after) = piece.split_once(" %>").unwrap_or_default();
        text += &match tag.split('"').collect::<Vec<_>>()[..] {
            ["include ", file, ""] => {
                format!("<% with %>\n{}<% endwith %>{after}", standalone(file)?)
            }
            ["from ", file, names] => format!("{}{after}", imported(&standalone(file)?, names)),
            _ => format!("<% {piece}"),
        };
    }
    Ok(text)
}

/// What `import a, b as c` does: defines the macros in a scope of their own, and lets these out.
fn imported(file: &str, import: &str) -> String {
    let (mut inside, mut outside) = (String::new(), String::new());
    let mut wanted = Vec::new();
    for name in import.trim_start_matches(" import ").split(", ") {
        let (name, alias) = name.split_once(" as ").unwrap_or((name, name));
        inside += &format!("<% set imported.{name} = {name} %>");
        wanted.push(name);
        outside += &format!("<% set {alias} = imported.{name} %>");
    }
    // A macro may call those above it.
    for definition in file.split("<% macro ").skip(1).collect::<Vec<_>>().into_iter().rev() {
        let name = definition.split('(').next().unwrap_or_default();
        if wanted.contains(&name) || inside.contains(&format!(" {name}(")) {
            inside = format!("<% macro {definition}{inside}");
        }
    }
    format!("<% set imported = namespace() %><% with %>{inside}<% endwith %>{outside}")
}

/// A template's operations, or `None` if one of them cannot be stored.
fn compiled(name: &str) -> Fallible<Option<Vec<u8>>> {
    let (environment, source) = (language::bare()?, standalone(name)?);
    let template = environment.template_from_named_str(name, &source)?;
    let instructions = &get_compiled_template(&template).instructions;
    let mut bytes = Vec::new();
    for instruction in (0..).map_while(|i| instructions.get(i)) {
        let Some(operation) = Operation::of(instruction) else { return Ok(None) };
        bytes.extend(postcard::to_allocvec(&operation).map_err(|error| error.to_string())?);
    }
    Ok(Some(bytes))
}

/// Spares each run 14,000 relocations and one shared library, where the usual toolchain is in use.
fn link_for_a_quick_start() {
    let variable = |name| env::var(name).unwrap_or_default();
    let is_usual = ["HOST", "TARGET"].map(variable) == ["x86_64-unknown-linux-gnu"; 2]
        && variable("RUSTC_LINKER").is_empty()
        && variable("CARGO_ENCODED_RUSTFLAGS").is_empty();
    if !is_usual {
        return;
    }
    println!("cargo::rustc-link-arg-bins=-no-pie");
    let found = Command::new("cc").arg("-print-file-name=libgcc_eh.a").output();
    if found.is_ok_and(|found| found.stdout.starts_with(b"/")) {
        println!(
            "cargo::rustc-link-arg-bins=-Wl,--whole-archive,-l:libgcc_eh.a,--no-whole-archive"
        );
    }
}

fn main() -> Fallible {
    println!("cargo::rerun-if-changed=templates");
    link_for_a_quick_start();
    let mut files = Vec::new();
    collect(&env::current_dir()?.join("templates"), "", &mut files)?;
    files.sort();
    let (mut sources, mut stored) = (String::new(), String::new());
    for (name, path) in &files {
        let bytes = if name.ends_with(".md") { compiled(name)? } else { None };
        sources += &format!("({name:?}, include_bytes!({path:?})),\n");
        stored += &format!("b\"{}\",\n", bytes.unwrap_or_default().escape_ascii());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    fs::write(out.join("templates.rs"), format!("&[{sources}]"))?;
    Ok(fs::write(out.join("compiled.rs"), format!("&[{stored}]"))?)
}
