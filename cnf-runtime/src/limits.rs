//! Bounds on the memory and work that one input may cost.

use alloc::vec::Vec;

/// How much CYK, `parse` and `tree` may spend on one input. The automata need no limit.
///
/// By default there are 512 MiB and a billion steps, plus an allowance for each terminal
/// read, so that an input is seldom refused for its length alone. A limit that you set is a flat cap.
/// Work is counted and not timed, so the same input always gets the same answer.
///
/// ```
/// use cnf_grammar::{Limits, grammar};
///
/// grammar! { P -> a P a | b P b | a | b | ""; }
///
/// let input = "a".repeat(1000);
/// assert!(Recognizer::check(&input).is_ok());
/// let error = Recognizer::check_with(&input, Limits::new().with_work(500)).unwrap_err();
/// assert!(error.is_limit());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Limits {
    memory: Option<usize>,
    work: Option<u64>,
    depth: Option<usize>,
}

impl Limits {
    /// The default limits.
    pub const fn new() -> Self {
        Self {
            memory: None,
            work: None,
            depth: None,
        }
    }

    /// Caps the bytes in the engine's tables. Small tables may reserve twice what they hold.
    pub const fn with_memory(self, bytes: usize) -> Self {
        Self {
            memory: Some(bytes),
            ..self
        }
    }

    /// Caps the steps taken. A step is a few nanoseconds in a release build, or up to some
    /// microseconds where CYK meets it for the first time.
    pub const fn with_work(self, steps: u64) -> Self {
        Self {
            work: Some(steps),
            ..self
        }
    }

    /// Caps how deeply typed rules may nest in `value_with`, which has no such limit by default.
    ///
    /// A recursive type overflows the stack when a very deep value is dropped. A chain such as
    /// `1+1+1` nests one level for each operator.
    pub const fn with_depth(self, levels: usize) -> Self {
        Self {
            depth: Some(levels),
            ..self
        }
    }

    pub(crate) fn depth(&self) -> Option<usize> {
        self.depth
    }
}

const DEFAULT_MEMORY: u64 = 512 << 20;
const DEFAULT_WORK: u64 = 1_000_000_000;
const MEMORY_PER_TERMINAL: u64 = 512;
const STEPS_BETWEEN_CHECKS: u64 = 256;

/// A forest shares the parts that a tree repeats, so with rules like `A -> B B; B -> C C; …`
/// a small one can hold a tree for the empty string that no memory does.
pub(crate) const EMPTY_TREE_NODES: u32 = 4_000_000;

/// Which limit was passed, and its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exceeded {
    Memory(u64),
    Work(u64),
    Depth(usize),
    EmptyTree,
    /// The default limits, where `parse` builds its forest.
    ForestMemory(u64),
    ForestWork(u64),
}

impl Exceeded {
    /// Who has set no limit may not know that there is a cheaper way than a forest.
    pub(crate) fn in_forest(self, limits: Limits) -> Self {
        match self {
            Self::Memory(bytes) if limits.memory.is_none() => Self::ForestMemory(bytes),
            Self::Work(steps) if limits.work.is_none() => Self::ForestWork(steps),
            _ => self,
        }
    }
}

/// The bytes that a table holds.
pub(crate) fn bytes_of<T>(table: &[T]) -> usize {
    size_of_val(table)
}

/// Grows a large table by an eighth before it fills up, since doubling would reserve far more
/// than the limit. An engine calls this whenever its meter asks for its memory.
pub(crate) fn grow_if_nearly_full<T>(table: &mut Vec<T>) {
    if table.len() as u64 >= 1 << 20 && table.capacity() - table.len() < table.len() / 64 {
        table.reserve_exact(table.len() / 8);
    }
}

/// Counts an engine's spending against its limits.
#[derive(Clone)]
pub(crate) struct Meter {
    limits: Limits,
    work_per_terminal: u64,
    next_check: u64,
    pub(crate) work: u64,
    pub(crate) terminals: u64,
}

impl Meter {
    pub(crate) fn new(limits: Limits, rule_count: usize) -> Self {
        Self {
            limits,
            work_per_terminal: 64 + 4 * rule_count as u64,
            next_check: 0,
            work: 0,
            terminals: 0,
        }
    }

    /// The cap that the user set, if any.
    pub(crate) fn memory_cap(&self) -> Option<usize> {
        self.limits.memory
    }

    /// How many more steps can be taken before [`check`](Self::check) looks at the limits.
    #[inline]
    pub(crate) fn steps_before_check(&self) -> u64 {
        self.next_check.saturating_sub(self.work)
    }

    /// Memory grows only with work, so it is enough to add it up now and then.
    #[inline(always)]
    pub(crate) fn check(&mut self, memory: impl FnOnce() -> usize) -> Result<(), Exceeded> {
        if self.work < self.next_check {
            Ok(())
        } else {
            self.check_now(memory() as u64)
        }
    }

    /// The limit on memory, for the terminals read so far.
    pub(crate) fn most_memory(&self) -> u64 {
        let default = self.allowance(DEFAULT_MEMORY, MEMORY_PER_TERMINAL);
        let most = self.limits.memory.map_or(default, |bytes| bytes as u64);
        // Tables hold 32-bit indices, of entries that take at least four bytes.
        most.min(u64::from(u32::MAX) * 3)
    }

    fn allowance(&self, base: u64, per_terminal: u64) -> u64 {
        (self.terminals.saturating_mul(per_terminal)).saturating_add(base)
    }

    /// Like [`check`](Self::check), however little work has been done since the last time.
    pub(crate) fn check_now(&mut self, memory: u64) -> Result<(), Exceeded> {
        let default_work = self.allowance(DEFAULT_WORK, self.work_per_terminal);
        let most_work = self.limits.work.unwrap_or(default_work);
        let most_memory = self.most_memory();
        self.next_check = (self.work + STEPS_BETWEEN_CHECKS).min(most_work.saturating_add(1));
        if memory > most_memory {
            Err(Exceeded::Memory(most_memory))
        } else if self.work > most_work {
            Err(Exceeded::Work(most_work))
        } else {
            Ok(())
        }
    }
}

impl core::fmt::Display for Exceeded {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        const HINT: &str = "`parse` builds every tree, but the `keep` option's `tree`, and `value`, build only one";
        match self {
            Self::ForestMemory(bytes) => write!(f, "{}; {HINT}", Self::Memory(*bytes)),
            Self::ForestWork(steps) => write!(f, "{}; {HINT}", Self::Work(*steps)),
            Self::Memory(bytes) => write!(f, "gave up at the memory limit of {bytes} bytes"),
            Self::Depth(levels) => write!(f, "gave up at the limit of {levels} levels of nesting"),
            Self::Work(steps) => write!(f, "gave up at the work limit of {steps} steps"),
            Self::EmptyTree => write!(
                f,
                "gave up at the limit of {EMPTY_TREE_NODES} nodes in a tree for the empty string"
            ),
        }
    }
}
