//! A closed tableau over a graph, without node numbers and with no step that it does not need.

use rustc_hash::FxHashSet;

use super::graph::Id;
use super::terms::TermId;

/// The conclusions of a rule on one side. `None` stands for one that the branch already has.
pub type Conclusions = Vec<Option<Id>>;

/// An α, δ or γ rule.
#[derive(Clone)]
pub struct Line {
    pub source: Id,
    /// The term of a γ rule.
    pub instance: Option<TermId>,
    /// What has to come first for that term to make sense.
    pub guards: Vec<Id>,
    pub conclusions: Conclusions,
}

#[derive(Clone)]
pub struct Side {
    pub conclusions: Conclusions,
    pub rest: Sketch,
}

#[derive(Clone)]
pub enum End {
    Closed(Vec<Id>),
    Split(Id, Box<[Side; 2]>),
}

#[derive(Clone)]
pub struct Sketch {
    pub lines: Vec<Line>,
    pub end: End,
    /// The formulas from above that it uses.
    pub needs: FxHashSet<Id>,
    /// How many rules it applies.
    pub size: usize,
}

impl Line {
    pub fn premises(&self) -> impl Iterator<Item = Id> {
        self.guards.iter().copied().chain([self.source])
    }

    fn gives_any(&self, ids: &FxHashSet<Id>) -> bool {
        self.conclusions.iter().flatten().any(|id| ids.contains(id))
    }
}

impl Side {
    /// A side that does not use what the split gave it closes the branch without the split.
    pub fn uses_split(&self) -> bool {
        self.conclusions.iter().flatten().any(|id| self.rest.needs.contains(id))
    }

    fn needs(&self) -> impl Iterator<Item = Id> {
        self.rest.needs.iter().copied().filter(|id| !self.conclusions.contains(&Some(*id)))
    }
}

impl Sketch {
    pub fn closed(by: Vec<Id>) -> Self {
        Self {
            lines: Vec::new(),
            needs: by.iter().copied().collect(),
            end: End::Closed(by),
            size: 1,
        }
    }

    pub fn split(source: Id, [left, right]: [Side; 2]) -> Self {
        if !left.uses_split() {
            return left.rest;
        } else if !right.uses_split() {
            return right.rest;
        }
        Self {
            lines: Vec::new(),
            needs: left.needs().chain(right.needs()).chain([source]).collect(),
            size: 1 + left.rest.size + right.rest.size,
            end: End::Split(source, Box::new([left, right])),
        }
    }

    /// Puts on top those of `lines` that the sketch needs.
    pub fn after(mut self, lines: Vec<Line>) -> Self {
        self.lines.reverse();
        for line in lines.into_iter().rev() {
            if line.gives_any(&self.needs) {
                line.conclusions.iter().flatten().for_each(|id| _ = self.needs.remove(id));
                self.needs.extend(line.premises());
                self.lines.push(line);
                self.size += 1;
            }
        }
        self.lines.reverse();
        self
    }

    /// Moves each γ rule down to the one side that uses it, where the reader can see what it is for.
    pub fn with_late_instances(self) -> Self {
        let End::Split(source, sides) = self.end else { return self };
        // What each side uses, and what the split itself does, which counts for both.
        let mut uses: [FxHashSet<Id>; 2] =
            sides.each_ref().map(|s| s.needs().chain([source]).collect());
        for line in self.lines.iter().rev() {
            uses.iter_mut()
                .filter(|ids| line.gives_any(ids))
                .for_each(|ids| ids.extend(line.premises()));
        }
        let (mut staying, mut moving) = (Vec::new(), [Vec::new(), Vec::new()]);
        let mut moved = FxHashSet::default();
        for line in self.lines {
            let may_move = line.instance.is_some() || line.premises().any(|id| moved.contains(&id));
            let [left, right] = uses.each_ref().map(|ids| line.gives_any(ids));
            if may_move && left != right {
                moved.extend(line.conclusions.iter().flatten().copied());
                moving[usize::from(right)].push(line);
            } else {
                staying.push(line);
            }
        }
        let ([left, right], [to_left, to_right]) = (*sides, moving);
        let sides =
            [(left, to_left), (right, to_right)].map(|(Side { conclusions, rest }, lines)| Side {
                conclusions,
                rest: rest.after(lines).with_late_instances(),
            });
        Self::split(source, sides).after(staying)
    }

    /// Every γ rule, as its formula and its term.
    pub fn instances(&self) -> Vec<(Id, TermId)> {
        let here = self.lines.iter().filter_map(|line| Some((line.source, line.instance?)));
        let mut instances = Vec::from_iter(here);
        if let End::Split(_, sides) = &self.end {
            instances.extend(sides.iter().flat_map(|side| side.rest.instances()));
        }
        instances
    }
}
