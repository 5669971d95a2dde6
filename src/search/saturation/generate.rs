//! The inferences between the given clause and the active ones.

use super::active::{Active, Site, Sites};
use super::flat::Clause;
use super::rules::{Id, Rule, Spot};
use super::unify::{Bank, Failure, Unifier};

/// A rule that may apply, with its main premise.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub main: Id,
    pub rule: Rule,
    /// In each premise, a side of an equation that has to stay the greater once unified.
    unoriented: [Option<Spot>; 2],
}

impl Candidate {
    fn new(rule: Rule, main: Site, partner: Option<Site>) -> Self {
        let unoriented = [Some(main), partner].map(|s| s.filter(|s| s.unoriented).map(|s| s.spot));
        Self { main: main.clause, rule, unoriented }
    }

    fn superposition(target: Site, source: Site) -> Self {
        let rule = Rule::Superpose { at: target.spot, partner: source.clause, with: source.spot };
        Self::new(rule, target, Some(source))
    }

    pub fn conclusion(&self, active: &Active, fuel: usize) -> Result<Clause, Failure> {
        let main = active.clause(self.main);
        let partner = active.clause(self.rule.partner().unwrap_or(self.main));
        let mut sigma = self.rule.unifier(main, partner, fuel)?;
        let premises = [(main, Bank::Main), (partner, Bank::Partner)];
        for (side, (clause, bank)) in self.unoriented.into_iter().zip(premises) {
            if let Some(side) = side {
                check_orientation(active, &mut sigma, side, clause, bank)?;
            }
        }
        self.rule.conclusion(main, partner, &mut sigma)
    }
}

fn check_orientation(
    active: &Active,
    sigma: &mut Unifier,
    side: Spot,
    clause: &Clause,
    bank: Bank,
) -> Result<(), Failure> {
    let (s, t) = side.sides_in(clause);
    let (s, t) = (sigma.instance(s, bank)?, sigma.instance(t, bank)?);
    if active.order.may_be_greater(&s, &t) { Ok(()) } else { Err(Failure::Clash) }
}

/// Inferences with two premises are listed one site at a time, since there can be very many.
pub fn candidates<'a>(
    active: &'a Active,
    given: Id,
    sites: &'a Sites,
    eligible: &'a [usize],
) -> impl Iterator<Item = Candidate> {
    let clause = active.clause(given);
    let resolutions = sites.atoms.iter().flat_map(move |&own| {
        let opposite = &active.atoms[usize::from(!own.spot.literal_in(clause).positive)];
        opposite.unifiable(own.spot.term_in(clause)).into_iter().map(move |other| {
            let rule = Rule::Resolve { at: own.spot, partner: other.clause, with: other.spot };
            Candidate::new(rule, own, Some(other))
        })
    });
    let into_given = sites.targets.iter().flat_map(move |&target| {
        let sources = active.sources.unifiable(target.spot.term_in(clause)).into_iter();
        sources.map(move |source| Candidate::superposition(target, source))
    });
    let from_given = sites.sources.iter().flat_map(move |&source| {
        let targets = active.targets.unifiable(source.spot.term_in(clause)).into_iter();
        let others = targets.filter(move |target| target.clause != given);
        others.map(move |target| Candidate::superposition(target, source))
    });
    let reflections = eligible.iter().filter_map(move |&index| {
        let literal = &clause.literals[index];
        let site = Site { clause: given, spot: Spot::new(index, 1), unoriented: false };
        let candidate = Candidate::new(Rule::Reflect { at: site.spot }, site, None);
        (literal.is_equation() && !literal.positive).then_some(candidate)
    });
    reflections
        .chain(factorings(clause, sites))
        .chain(resolutions)
        .chain(into_given)
        .chain(from_given)
}

fn factorings<'a>(clause: &'a Clause, sites: &'a Sites) -> impl Iterator<Item = Candidate> {
    let alike = move |site: Site| {
        let own = site.spot.literal_in(clause);
        clause.literals.iter().enumerate().filter(move |(index, other)| {
            *index != site.spot.literal()
                && own.positive
                && other.positive
                && own.predicate() == other.predicate()
        })
    };
    let atoms = sites.atoms.iter().flat_map(move |&site| {
        alike(site).map(move |(index, _)| {
            Candidate::new(Rule::Factor { at: site.spot, with: Spot::new(index, 0) }, site, None)
        })
    });
    let equations = sites.sources.iter().flat_map(move |&site| {
        let sides = alike(site)
            .flat_map(|(index, other)| other.side_positions().map(|side| Spot::new(index, side)));
        sides.map(move |with| {
            Candidate::new(Rule::FactorEquations { at: site.spot, with }, site, None)
        })
    });
    atoms.chain(equations)
}
