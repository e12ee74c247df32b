//! Messages and words, and the tasks that decode them.

use super::{Resolver, reader};
use crate::algebra::{Code, Element};
use crate::problem::choice::Case;
use crate::problem::draw::{noise, values};
use crate::problem::error::count;
use crate::problem::read::{self, Word, typed_word};
use crate::problem::{
    Decoding, InputError, Key, Message, Order, Setting, Task, limits, text_message,
};

const NOISE: [Key; 3] = [Key::RandomErrors, Key::RandomErasures, Key::Case];

/// A received word, and what is known of where it came from.
struct Transmission {
    received: Word,
    sent: Option<Vec<Element>>,
    message: Option<Message>,
    imposed: bool,
}

fn typed(word: &[Element], setting: &Setting) -> String {
    let word: Word = word.iter().copied().map(Some).collect();
    typed_word(&word, setting)
}

impl Resolver<'_> {
    /// The word under `key`, which must have n symbols, or k if it is the message.
    fn word(&self, key: Key, code: &Code, setting: &Setting) -> Result<Option<Word>, InputError> {
        let (what, letter, length) =
            if key == Key::Message { ("message", 'k', code.k) } else { ("word", 'n', code.n) };
        self.keys.read(key, |text| {
            let word = reader(setting, code.run.map(|run| run.root)).word(text, length)?;
            if word.len() != length {
                let message = format!(
                    "this {what} has {}, but the code has {letter} = {length}",
                    count(word.len(), "symbol")
                );
                return Err(wrong_length(InputError::new(message), key, word.len(), code));
            }
            if key != Key::Received && word.contains(&None) {
                return Err(
                    InputError::new("only a received word can have erased symbols").piece("?")
                );
            }
            Ok(word)
        })
    }

    pub(super) fn message(
        &mut self,
        code: &Code,
        setting: &Setting,
    ) -> Result<Option<Message>, InputError> {
        if self.keys.has(Key::Message) && self.keys.has(Key::MessageText) {
            return self.fault(
                Key::MessageText,
                InputError::new("`message` and `message-text` are both given"),
            );
        }
        self.draw(Key::Message, |wish, stream| {
            Ok(typed(&values::word(wish, code.k, &setting.alphabet, stream)?, setting))
        })?;
        if let Some(word) = self.word(Key::Message, code, setting)? {
            return Ok(Some(Message { symbols: word.into_iter().flatten().collect(), text: None }));
        }
        self.keys.read(Key::MessageText, |text| {
            let mut symbols = text_message::spell(text, code.q);
            if symbols.len() > code.k {
                let (needed, width) = (symbols.len(), count(text_message::width(code.q), "symbol"));
                return Err(InputError::new(format!(
                    "this text needs {needed} symbols, but the code has k = {}",
                    code.k
                ))
                .help(format!("each byte of its UTF-8 takes {width}")));
            }
            symbols.resize(code.k, 0);
            let symbols =
                symbols.into_iter().map(|symbol| setting.alphabet.element(symbol)).collect();
            Ok(Message {
                symbols: setting.notation.order.arrange(symbols),
                text: Some(text.to_owned()),
            })
        })
    }

    fn sent(&mut self, code: &Code, setting: &Setting) -> Result<Option<Vec<Element>>, InputError> {
        let field = &setting.field;
        self.draw(Key::Sent, |wish, stream| {
            Ok(typed(
                &code.encode(&values::word(wish, code.k, &setting.alphabet, stream)?, field),
                setting,
            ))
        })?;
        let Some(sent) = self.word(Key::Sent, code, setting)? else { return Ok(None) };
        let sent: Vec<Element> = sent.into_iter().flatten().collect();
        if code.contains(&sent, field) {
            return Ok(Some(sent));
        }
        let error =
            InputError::new("the sent word is not a codeword: the generator does not divide it");
        let other =
            if setting.notation.order == Order::LowFirst { "high-first" } else { "low-first" };
        let error = if code.contains(&Order::HighFirst.arrange(sent), field) {
            error.suggest("it is one when read from the other end, with", Key::Order, other)
        } else {
            error.help("give it as `received` to decode it, or give the `message` instead")
        };
        self.fault(Key::Sent, error)
    }

    fn transmission(&mut self, code: &Code, setting: &Setting) -> Result<Transmission, InputError> {
        let noise = self.keys.first_of(&NOISE);
        if let Some(rival) =
            self.keys.first_of(&[Key::Errors]).or(noise).filter(|_| self.keys.has(Key::Received))
        {
            let error = InputError::new(format!("`received` and `{rival}` are both given"))
                .help("give the received word, or else a message and its errors");
            return self.fault(rival, error);
        }
        let message = self.message(code, setting)?;
        let encoded = message.as_ref().map(|message| code.encode(&message.symbols, &setting.field));
        let sent = self.sent(code, setting)?;
        if sent.is_some() && encoded.is_some() && sent != encoded {
            return self
                .fault(Key::Sent, InputError::new("the sent word is not the message's codeword"));
        }
        let sent = sent.or(encoded);
        self.draw(Key::Received, |wish, stream| {
            Ok(typed(&values::word(wish, code.n, &setting.alphabet, stream)?, setting))
        })?;
        let erasures = self.keys.read(Key::Erasures, |text| read::positions(text, code.n))?;
        let errors = self.keys.read(Key::Errors, |text| {
            reader(setting, code.run.map(|run| run.root)).errors(text, code.n)
        })?;
        if let Some(key) = noise {
            return self.drawn_transmission(key, (code, setting), sent, errors, erasures);
        }
        let imposed = !self.keys.has(Key::Received);
        let mut received = match (self.word(Key::Received, code, setting)?, &sent) {
            (Some(received), _) => received,
            (None, Some(sent)) if errors.is_some() || erasures.is_some() => {
                noise::added(sent, &errors.unwrap_or_default(), &setting.field)
            }
            (None, Some(_)) => {
                return Err(self.keys.missing(Key::Errors).suggest(
                    "or draw them with",
                    Key::RandomErrors,
                    code.t(),
                ));
            }
            (None, None) if errors.is_some() => {
                return Err(self.keys.missing(Key::Sent).help("`message` would do instead"));
            }
            (None, None) => return Err(self.keys.missing(Key::Received)),
        };
        erasures.into_iter().flatten().for_each(|position| received[position] = None);
        Ok(Transmission { received, sent, message, imposed })
    }

    /// Draws the noise that `key` and its fellows ask for. The question gives only the received word.
    fn drawn_transmission(
        &mut self,
        key: Key,
        (code, setting): (&Code, &Setting),
        sent: Option<Vec<Element>>,
        errors: Option<Vec<Element>>,
        erasures: Option<Vec<usize>>,
    ) -> Result<Transmission, InputError> {
        let rival = if errors.is_some() {
            self.keys.first_of(&[Key::RandomErrors, Key::Case])
        } else {
            None
        };
        if let Some(rival) =
            rival.or(self.keys.first_of(&[Key::RandomErasures]).filter(|_| erasures.is_some()))
        {
            return self.fault(
                rival,
                InputError::new(format!("`{rival}` would draw what is already given")),
            );
        }
        let mut request = noise::Request {
            errors,
            erasures,
            error_count: self
                .keys
                .read(Key::RandomErrors, |text| read::range(text, Key::RandomErrors))?,
            erasure_count: self
                .keys
                .read(Key::RandomErasures, |text| read::range(text, Key::RandomErasures))?,
            case: self.keys.choice::<Case>(Key::Case)?,
            reach: code.distance - 1,
        };
        if self.keys.has(Key::Case)
            && self.method(code, request.has_erasures(), setting)? != crate::problem::Method::Table
        {
            request.reach = code.run.map_or(0, |run| run.count.max(usize::from(code.t() == 1) * 2));
        }
        let innermost = NOISE.into_iter().max_by_key(|&key| self.keys.layer(key)).unwrap_or(key);
        let mut stream = self.dice.stream_in("noise", self.keys.layer(innermost));
        let message =
            values::word(values::Wish::default(), code.k, &setting.alphabet, &mut stream)?;
        let sent = sent.unwrap_or_else(|| code.encode(&message, &setting.field));
        let received = request.draw(&sent, code, setting, &mut stream);
        let received = self.check(self.keys.first_of(&[Key::Case]).unwrap_or(key), received)?;
        if self.keys.has(Key::MessageText) && !self.keys.has(Key::AsText) {
            self.keys.set(Key::AsText, "true");
        }
        self.keys.retain(|key| {
            !matches!(key, Key::Message | Key::MessageText | Key::Errors | Key::Erasures)
        });
        self.keys.set(Key::Sent, &typed(&sent, setting));
        self.keys.set(Key::Received, &typed_word(&received, setting));
        Ok(Transmission { received, sent: Some(sent), message: None, imposed: false })
    }

    pub(super) fn decoding(&mut self, setting: &Setting) -> Result<Decoding, InputError> {
        let code = self.code_with_words(setting)?;
        let Transmission { received, sent, message, imposed } =
            self.transmission(&code, setting)?;
        let erasures: Vec<usize> = (0..code.n).filter(|&i| received[i].is_none()).collect();
        self.in_full(setting, "the number of erasures", erasures.len(), limits::FULL_SYSTEM)?;
        Ok(Decoding {
            method: self.method(&code, !erasures.is_empty(), setting)?,
            received: received.into_iter().map(Option::unwrap_or_default).collect(),
            as_text: self.keys.choice(Key::AsText)?.unwrap_or(self.keys.has(Key::MessageText)),
            syndromes: self.keys.choice_or_default(Key::Syndromes)?,
            counting: self.keys.choice_or_default(Key::Counting)?,
            roots: self.keys.choice_or_default(Key::Roots)?,
            values: self.keys.choice_or_default(Key::Values)?,
            layout: self.keys.choice_or_default(Key::Layout)?,
            code,
            erasures,
            sent,
            message,
            imposed,
        })
    }

    pub(super) fn list_decoding(&mut self, setting: &Setting) -> Result<Task, InputError> {
        let code = self.code_with_words(setting)?;
        let received: Option<Vec<Element>> =
            self.transmission(&code, setting)?.received.into_iter().collect();
        let received = self.check(
            Key::Received,
            received
                .ok_or_else(|| InputError::new("list decoding does not take erasures").piece("?")),
        )?;
        self.keys.remove(Key::Sent);
        let radius =
            self.keys.require(Key::Radius, |text| read::bounded(text, Key::Radius, 0, code.n))?;
        Ok(Task::ListDecode { listing: self.listing(&code, radius)?, code, received, radius })
    }
}

/// Adds the likeliest reason for a word's wrong `length`.
fn wrong_length(error: InputError, key: Key, length: usize, code: &Code) -> InputError {
    let n = if key == Key::Message { length + code.redundancy() } else { length };
    if key == Key::Message && length == code.n {
        error.help("a word of n symbols is a codeword or a received word")
    } else if key != Key::Message && length == code.k {
        error.help("a word of k symbols is a message")
    } else if code.q > 10 && length == 1 {
        error.help("separate the symbols with commas or spaces")
    } else if n > code.redundancy() && n < code.n && code.q > 2 {
        error.suggest("if the code is shortened, give", Key::N, n)
    } else if length < code.n && length > 0 && key != Key::Message {
        error.help("zeros at either end count too")
    } else {
        error
    }
}
