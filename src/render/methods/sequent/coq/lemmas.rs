//! The rules of LK as lemmas of Coq, where a goal has one conclusion only. `Γ ⊢ C1, ..., Cn` is
//! the goal `False` under the hypotheses `Γ, ~ C1, ..., ~ Cn`.

use crate::calculus::sequent::Rule;

/// The parameters, the statement and the proof of a rule's lemma. The statement takes the
/// principal formula, then the premises.
pub fn lemma(rule: Rule) -> Option<[&'static str; 3]> {
    const ONE: &str = "{A : Prop}";
    const TWO: &str = "{A B : Prop}";
    const FAMILY: &str = "{D : Type} {A : D -> Prop}";
    Some(match rule {
        Rule::NotLeft => [ONE, "~ A -> (~ A -> False) -> False", "intros H K. exact (K H)."],
        Rule::NotRight => [ONE, "~ ~ A -> (A -> False) -> False", "intros H K. exact (H K)."],
        Rule::AndLeft => {
            [TWO, "A /\\ B -> (A -> B -> False) -> False", "intros [a b] K. exact (K a b)."]
        }
        Rule::AndRight => [
            TWO,
            "~ (A /\\ B) -> (~ A -> False) -> (~ B -> False) -> False",
            "intros H K L. apply K; intro a. apply L; intro b. exact (H (conj a b)).",
        ],
        Rule::OrLeft => [
            TWO,
            "A \\/ B -> (A -> False) -> (B -> False) -> False",
            "intros [a | b] K L; [exact (K a) | exact (L b)].",
        ],
        Rule::OrRight => [
            TWO,
            "~ (A \\/ B) -> (~ A -> ~ B -> False) -> False",
            "intros H K. apply K; intro c; apply H; [left | right]; exact c.",
        ],
        Rule::ImpLeft => [
            TWO,
            "(A -> B) -> (~ A -> False) -> (B -> False) -> False",
            "intros H K L. apply K; intro a. exact (L (H a)).",
        ],
        Rule::ImpRight => [
            TWO,
            "~ (A -> B) -> (A -> ~ B -> False) -> False",
            "intros H K. apply H; intro a. apply NNPP. exact (K a).",
        ],
        Rule::IffLeft => [
            TWO,
            "(A <-> B) -> (~ A -> ~ B -> False) -> (A -> B -> False) -> False",
            "intros [f g] K L. apply K; intro c; [exact (L c (f c)) | exact (L (g c) c)].",
        ],
        Rule::IffRight => [
            TWO,
            "~ (A <-> B) -> (A -> ~ B -> False) -> (B -> ~ A -> False) -> False",
            "intros H K L. apply H; split; intro c; apply NNPP; [exact (K c) | exact (L c)].",
        ],
        Rule::ForallLeft => [
            FAMILY,
            "(forall x, A x) -> forall t, (A t -> False) -> False",
            "intros H t K. exact (K (H t)).",
        ],
        Rule::ForallRight => [
            FAMILY,
            "~ (forall x, A x) -> (forall x, ~ A x -> False) -> False",
            "intros H K. apply H; intro x. apply NNPP. exact (K x).",
        ],
        Rule::ExistsLeft => [
            FAMILY,
            "(exists x, A x) -> (forall x, A x -> False) -> False",
            "intros [x a] K. exact (K x a).",
        ],
        Rule::ExistsRight => [
            FAMILY,
            "~ (exists x, A x) -> forall t, (~ A t -> False) -> False",
            "intros H t K. apply K; intro a. apply H. exists t. exact a.",
        ],
        Rule::Cut => [
            "{B : Prop}",
            "~ B -> forall A : Prop, (~ A -> False) -> (A -> ~ B -> False) -> False",
            "intros H A K L. apply K; intro a. exact (L a H).",
        ],
        _ => return None,
    })
}
