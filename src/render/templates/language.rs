//! The template language: its delimiters, and its compiled form as data.
//!
//! `build.rs` shares this file. It compiles the built-in templates ahead, because compiling them would
//! be a third of a small run.

use minijinja::machinery::Instruction;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::{Kwargs, ValueKind};
use minijinja::{Environment, Error, Value};
use serde::{Deserialize, Serialize};

/// An environment with nothing in it but delimiters that do not clash with TeX's braces.
pub fn bare() -> Result<Environment<'static>, Error> {
    let mut environment = Environment::new();
    environment.set_syntax(
        SyntaxConfig::builder()
            .variable_delimiters("<<", ">>")
            .block_delimiters("<%", "%>")
            .comment_delimiters("<#", "#>")
            .trim_blocks(true)
            .lstrip_blocks(true)
            .keep_trailing_newline(true)
            .build()?,
    );
    Ok(environment)
}

/// A constant of a template.
#[derive(Serialize, Deserialize)]
pub enum Constant {
    None,
    Truth(bool),
    Integer(i64),
    Text(String),
    List(Vec<Constant>),
    Map(Vec<(Constant, Constant)>),
    Keywords(Vec<(Constant, Constant)>),
}

impl Constant {
    fn of(value: &Value) -> Option<Self> {
        let pair = |key: Value| Some((Self::of(&key)?, Self::of(&value.get_item(&key).ok()?)?));
        let items = || value.try_iter().ok();
        let pairs = || items()?.map(pair).collect::<Option<_>>();
        Some(match value.kind() {
            ValueKind::None => Self::None,
            ValueKind::Bool => Self::Truth(value.is_true()),
            ValueKind::Number if value.is_integer() => Self::Integer(value.as_i64()?),
            ValueKind::String => Self::Text(value.as_str()?.into()),
            ValueKind::Seq => {
                Self::List(items()?.map(|item| Self::of(&item)).collect::<Option<_>>()?)
            }
            ValueKind::Map if value.is_kwargs() => Self::Keywords(pairs()?),
            ValueKind::Map => Self::Map(pairs()?),
            _ => return None,
        })
    }

    fn into_value(self) -> Value {
        let pair = |(key, value): (Self, Self)| (key.into_value(), value.into_value());
        match self {
            Self::None => Value::from(()),
            Self::Truth(truth) => truth.into(),
            Self::Integer(number) => number.into(),
            Self::Text(text) => text.into(),
            Self::List(items) => items.into_iter().map(Self::into_value).collect(),
            Self::Map(pairs) => Value::from_pairs(pairs.into_iter().map(pair)),
            Self::Keywords(pairs) => {
                let named =
                    pairs.into_iter().map(pair).map(|(key, value)| (key.to_string(), value));
                named.collect::<Kwargs>().into()
            }
        }
    }
}

macro_rules! operations {
    ($($name:ident $(($($field:ident: $type:ty),*))?,)*) => {
        /// One of minijinja's instructions, in a form that can be stored.
        #[derive(Serialize, Deserialize)]
        pub enum Operation<'a> {
            LoadConst(Constant),
            $($name $(($($type),*))?,)*
        }

        impl<'a> Operation<'a> {
            /// `None` for an instruction that is not listed. Its template is then compiled when used.
            #[allow(dead_code, reason = "only build.rs stores")]
            pub fn of(instruction: &Instruction<'a>) -> Option<Self> {
                Some(match instruction {
                    Instruction::LoadConst(value) => Self::LoadConst(Constant::of(value)?),
                    $(Instruction::$name $(($($field),*))? => Self::$name $(($(*$field),*))?,)*
                    _ => return None,
                })
            }

            /// The instruction again.
            #[allow(dead_code, reason = "only the library loads")]
            pub fn into_instruction(self) -> Instruction<'a> {
                match self {
                    Self::LoadConst(constant) => Instruction::LoadConst(constant.into_value()),
                    $(Self::$name $(($($field),*))? => Instruction::$name $(($($field),*))?,)*
                }
            }
        }
    };
}

operations! {
    Emit, EmitRaw(text: &'a str),
    Lookup(name: &'a str), StoreLocal(name: &'a str), GetAttr(name: &'a str), SetAttr(name: &'a str), GetItem, Slice,
    BuildList(count: Option<usize>), BuildMap(count: usize), BuildKwargs(count: usize), UnpackList(count: usize),
    Add, Sub, Mul, IntDiv, Rem, Pow, Neg, StringConcat, Eq, Ne, Gt, Gte, Lt, Lte, In, Not,
    ApplyFilter(name: &'a str, count: Option<u16>, slot: u8), PerformTest(name: &'a str, count: Option<u16>, slot: u8),
    CallFunction(name: &'a str, count: Option<u16>), CallMethod(name: &'a str, count: Option<u16>),
    Jump(to: u32), JumpIfFalse(to: u32), JumpIfFalseOrPop(to: u32), JumpIfTrueOrPop(to: u32),
    PushLoop(flags: u8), Iterate(to: u32), PushDidNotIterate, PopLoopFrame, PushWith, PopFrame,
    DupTop, DiscardTop, Swap,
    BuildMacro(name: &'a str, at: u32, flags: u8), Return, IsUndefined, Enclose(name: &'a str), GetClosure,
}
