//! Emits a small automaton as Rust code, in which the state is the place in the program.
//!
//! In the table, each byte waits for the load that gives its state. In code, the processor
//! predicts the branch and runs ahead. The code reads from cnf-runtime's `Tape`, and names
//! nothing else, so that no name in the user's module can change its meaning.

pub(crate) mod blocks;

use std::fmt::Write;

use cnf_runtime::format::ClassId;
use cnf_runtime::format::automaton::ChunkForm;

use crate::base::Listed;
use crate::engines::automaton::skips::{chunk_form, is_wide};
use crate::engines::automaton::table::byte_columns;
use crate::engines::automaton::{Automaton, PopCase, Vertex, VertexId};
use crate::grammar::{Grammar, Unit};

/// Beyond these, the code would add seconds to a release build. A stack symbol also fits a byte,
/// since each has a push.
const MOST_VERTICES: usize = 256;
const MOST_LENGTH: usize = 30_000;

/// The stack symbols that the code holds. Deeper input is left to the tables.
const DEPTH: usize = 256;

/// A set with more ranges is skipped byte by byte.
const MOST_RANGES: usize = 4;

/// What a state does on a byte or a class.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Action {
    Reject,
    Stay,
    Go(VertexId),
    /// Reads the rest of the character, and acts on its class.
    Decode,
}

impl Action {
    fn statement(self, jump: &dyn Fn(u32) -> String) -> String {
        match self {
            Self::Go(target) => jump(target.0),
            _ => "{}".to_owned(),
        }
    }
}

/// `grammar` says what the terminals are.
pub(crate) fn closure(automaton: &Automaton, grammar: &Grammar) -> Option<String> {
    let (vertices, unit) = (&automaton.vertices, grammar.unit());
    if !matches!(unit, Unit::Character | Unit::Byte) || vertices.len() > MOST_VERTICES {
        return None;
    }
    let columns = &byte_columns(unit, &automaton.classes);
    let mut successors = Vec::new();
    for (vertex, id) in vertices.iter().zip(0..) {
        let mut targets: Vec<u32> = match vertex {
            Vertex::State { next, .. } => next.iter().map(|target| target.0).listed(),
            Vertex::Push { next, .. } => vec![next.0],
            Vertex::Pop { cases } => cases.iter().map(|case| case.next.0).listed(),
        };
        let loops = |target: u32| target == id && matches!(vertex, Vertex::State { .. });
        targets.retain(|&target| target != VertexId::NONE.0 && !loops(target));
        successors.push(targets);
    }
    let body = |id: u32, jump: &dyn Fn(u32) -> String| match &vertices[id as usize] {
        Vertex::State { accepts, next } => StateWriter {
            id: VertexId(id),
            accepts: *accepts,
            next,
            jump,
        }
        .code(columns, unit),
        Vertex::Push { symbol, next } => format!(
            "if __depth >= {DEPTH} {{ return __tape.fall_back(); }} __stack[__depth] = {}; __depth += 1; {};",
            symbol.0,
            jump(next.0)
        ),
        Vertex::Pop { cases } => pop(cases, automaton.stack_symbols, jump),
    };
    let stack = match automaton.stack_symbols {
        0 => String::new(),
        _ => format!("let mut __stack = [0_u8; {DEPTH}]; let mut __depth = 0_usize; "),
    };
    let graph = blocks::lay_out(&successors, automaton.start.0, &body);
    (graph.len() <= MOST_LENGTH).then(|| format!("|__tape| {{ {stack}{graph} }}"))
}

fn pop(cases: &[PopCase], stack_symbols: usize, jump: &dyn Fn(u32) -> String) -> String {
    // Only the cases' symbols can be on top, so any of them may serve as the default.
    let default = cases[0].next;
    let mut by_symbol = vec![Action::Reject; stack_symbols];
    for case in cases.iter().filter(|case| case.next != default) {
        by_symbol[case.symbol] = Action::Go(case.next);
    }
    let arms = arms(&by_symbol, &|action| action.statement(jump));
    format!(
        "__depth -= 1; match __stack[__depth % {DEPTH}] {{ {arms}_ => {} }}",
        jump(default.0)
    )
}

/// Writes the code of one state.
struct StateWriter<'a> {
    id: VertexId,
    accepts: bool,
    next: &'a [VertexId],
    jump: &'a dyn Fn(u32) -> String,
}

impl StateWriter<'_> {
    fn code(&self, columns: &[ClassId], unit: Unit) -> String {
        let by_class: Vec<Action> = (self.next.iter())
            .map(|&target| match target {
                VertexId::NONE => Action::Reject,
                _ if target == self.id => Action::Stay,
                _ => Action::Go(target),
            })
            .listed();
        let action = |column: &ClassId| *by_class.get(column.index()).unwrap_or(&Action::Decode);
        let mut by_byte: Vec<Action> = columns.iter().map(action).listed();
        if unit == Unit::Character {
            read_whole_characters(&mut by_byte);
        }
        let (before, on_stay) = skipping(&by_byte);
        let statement = |action: Action| action.statement(self.jump);
        let arms = arms(&by_byte, &|action| match action {
            Action::Decode => format!(
                "match __tape.decode() {{ {}_ => return false }}",
                arms(&by_class, &statement)
            ),
            Action::Stay => format!("{{ {on_stay} }}"),
            _ => statement(action),
        });
        let end = if self.accepts {
            "256 => return true, "
        } else {
            ""
        };
        format!("loop {{ {before}match __tape.read() {{ {arms}{end}_ => return false }} }}")
    }
}

/// Makes sure that a state is never left in the middle of a character.
fn read_whole_characters(by_byte: &mut [Action]) {
    let leads = &mut by_byte[0xC2..=0xF4];
    for action in leads
        .iter_mut()
        .filter(|action| matches!(action, Action::Go(_)))
    {
        *action = Action::Decode;
    }
    // Continuation bytes are met only after a first byte that stays. The rest are never met.
    let rest = if leads.contains(&Action::Stay) {
        Action::Stay
    } else {
        Action::Reject
    };
    by_byte[0x80..0xC2].fill(rest);
    by_byte[0xF5..].fill(rest);
}

/// The statements that skip a state's runs: one for before each byte, and one for after a byte
/// that stays. Runs of a narrow set are often short, so a skip waits until one is under way.
fn skipping(by_byte: &[Action]) -> (String, String) {
    let members = std::array::from_fn(|byte| by_byte[byte] == Action::Stay);
    if !members.contains(&true) {
        return Default::default();
    }
    let skip = match chunk_form(&members, MOST_RANGES) {
        Some(ChunkForm {
            stops_inside,
            ranges,
        }) => format!("__tape.skip({stops_inside}, {ranges:?});"),
        None => {
            let digit = |&is_in: &bool| if is_in { '1' } else { '0' };
            format!(
                "__tape.skip_members(b\"{}\");",
                members.iter().map(digit).collect::<String>()
            )
        }
    };
    if is_wide(&members) {
        return (skip, String::new());
    }
    let mut arms = String::new();
    if members[usize::from(b' ')] {
        // Indentation repeats one byte, which takes the fewest instructions to test.
        for byte in [b' ', b'\t']
            .into_iter()
            .filter(|&byte| members[usize::from(byte)])
        {
            _ = write!(
                arms,
                "{byte} => __tape.skip(false, [[{}, {byte}]]), ",
                byte - 1
            );
        }
    } else {
        arms = format!("{} => {{ {skip} }}", pattern(by_byte, Action::Stay));
    }
    (
        String::new(),
        format!("match __tape.peek() {{ {arms} _ => {{}} }}"),
    )
}

/// One arm for each distinct action but rejecting. It matches the places that have that action.
fn arms(actions: &[Action], statement: &dyn Fn(Action) -> String) -> String {
    let (mut code, mut done) = (String::new(), vec![Action::Reject]);
    for &action in actions {
        if !done.contains(&action) {
            done.push(action);
            _ = write!(
                code,
                "{} => {}, ",
                pattern(actions, action),
                statement(action)
            );
        }
    }
    code
}

fn pattern(actions: &[Action], wanted: Action) -> String {
    let (mut ranges, mut first) = (Vec::new(), 0);
    for same in actions.chunk_by(|a, b| a == b) {
        match same.len() {
            _ if same[0] != wanted => {}
            1 => ranges.push(first.to_string()),
            length => ranges.push(format!("{first}..={}", first + length - 1)),
        }
        first += same.len();
    }
    ranges.join(" | ")
}
