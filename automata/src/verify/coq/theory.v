(** * The subset construction

    Part 1 is the textbook's theorem, for every NFA. Part 2 is a checker of
    tables, and a proof that it is right. To believe what a certificate ends
    with, read the definitions of Part 1 and of [dfa]. Coq checks the rest. *)

(* Rocq 9 has a newer name for the library, which Coq 8 lacks. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Bool List NArith FMapPositive.
From Coq Require String.
Import ListNotations String.StringSyntax.
Delimit Scope string_scope with string.
Local Open Scope N_scope.

(** ** Part 1. Automata and the theorem *)

(** States and symbols are numbers. A move on [None] is an ε-move. *)
Definition state := N.
Definition symbol := N.

Record nfa := {
  symbols : N;  (* Σ is the numbers below this. *)
  moves : list (state * option symbol * state);
  starts : list state;
  finals : list state
}.

(** A word is ε, or a word w followed by a symbol a. *)
Inductive word := empty | snoc (w : word) (a : symbol).

(** w ∈ Σ*, for the Σ of n symbols. *)
Fixpoint over (n : N) (w : word) : Prop :=
  match w with
  | empty => True
  | snoc w a => over n w /\ a < n
  end.

(** A set of states is a predicate, and equal sets have the same members. *)
Definition set := state -> Prop.
Definition same (P R : set) := forall q, P q <-> R q.
Infix "==" := same (at level 70).

Section Automaton.
  Variable M : nfa.

  (** q ∈ δ(p, a) *)
  Definition delta (p : state) (a : option symbol) (q : state) :=
    In (p, a, q) (moves M).

  Definition q0 : set := fun q => In q (starts M).

  Definition meets_F (R : set) := exists q, R q /\ In q (finals M).

  (** E(P) holds P, and whatever an ε-move reaches from E(P). *)
  Inductive E (P : set) : set :=
  | E_here q : P q -> E P q
  | E_step p q : E P p -> delta p None q -> E P q.

  (** ⋃ δ(r, a) for r in R *)
  Definition image (R : set) (a : option symbol) : set :=
    fun q => exists r, R r /\ delta r a q.

  (** δ̂(P, ε) = E(P), and δ̂(P, wa) = E(⋃ δ(r, a) for r in δ̂(P, w)) *)
  Fixpoint delta_hat (P : set) (w : word) : set :=
    match w with
    | empty => E P
    | snoc w a => E (image (delta_hat P w) (Some a))
    end.

  Definition accepts (w : word) := meets_F (delta_hat q0 w).

  (** The subset DFA: δ'([R], a) = [⋃ E(δ(r, a)) for r in R] *)
  Definition delta'_step (R : set) (a : symbol) : set :=
    fun q => exists r, R r /\ E (delta r (Some a)) q.

  (** Like any DFA, it reads one symbol at a time. *)
  Fixpoint delta' (R : set) (w : word) : set :=
    match w with
    | empty => R
    | snoc w a => delta'_step (delta' R w) a
    end.

  Lemma E_monotone (P R : set) q : (forall p, P p -> R p) -> E P q -> E R q.
  Proof. intros within H. induction H; eauto using E. Qed.

  Lemma E_same P R : P == R -> E P == E R.
  Proof. intros H q. split; apply E_monotone; apply H. Qed.

  Lemma image_same P R a : P == R -> image P a == image R a.
  Proof. intros H q. split; intros [r [Hr move]]; exists r; split; auto; now apply H. Qed.

  Lemma meets_F_same P R : P == R -> (meets_F P <-> meets_F R).
  Proof. intros H. split; intros [q [Hq final]]; exists q; split; auto; now apply H. Qed.

  (** The closure of a union is the union of the closures. *)
  Lemma closure_of_union R a : delta'_step R a == E (image R (Some a)).
  Proof.
    intros q. split.
    - intros [r [Hr H]]. revert H. apply E_monotone. intros p move. now exists r.
    - intros H. induction H as [q [r [Hr move]] | p q _ [r [Hr H]] move];
        exists r; eauto using E.
  Qed.

  (** The step of the induction. *)
  Lemma step R P w a :
    R == delta_hat P w -> delta'_step R a == delta_hat P (snoc w a).
  Proof.
    intros hypothesis q. rewrite (closure_of_union R a q).
    apply E_same, image_same, hypothesis.
  Qed.

  (** δ'([E(P)], w) = [δ̂(P, w)], for every P and every w. *)
  Theorem claim : forall P w, delta' (E P) w == delta_hat P w.
  Proof.
    intros P w. induction w as [| w hypothesis a].
    - (* Base: both sides are E(P). *) intros q. reflexivity.
    - apply step, hypothesis.
  Qed.

  (** So the subset DFA accepts exactly the words that the NFA does. *)
  Corollary same_language : forall w, meets_F (delta' (E q0) w) <-> accepts w.
  Proof. intros w. apply meets_F_same, claim. Qed.
End Automaton.

(** ** Part 2. Tables, and their checker *)

(** The rows of a table are the numbers below [rows]. *)
Record dfa := {
  rows : N;
  start : N;
  next : N -> symbol -> N;
  accepting : N -> bool
}.

Fixpoint run (D : dfa) (row : N) (w : word) : N :=
  match w with
  | empty => row
  | snoc w a => next D (run D row w) a
  end.

Definition dfa_accepts (D : dfa) (w : word) :=
  accepting D (run D (start D) w) = true.

(** For computing, a subset is a number, with bit q set if it holds q. *)
Definition members (bits : N) : set := fun q => N.testbit bits q = true.

Definition all_below (n : N) (test : N -> bool) : bool :=
  N.peano_rect (fun _ => bool) true (fun i rest => test i && rest) n.

Lemma all_below_true n test :
  all_below n test = true -> forall i, i < n -> test i = true.
Proof.
  unfold all_below. induction n as [| n IH] using N.peano_ind; intros H i below.
  - now apply N.nlt_0_r in below.
  - rewrite N.peano_rect_succ, andb_true_iff in H. destruct H as [last rest].
    apply N.lt_succ_r, N.lt_eq_cases in below. destruct below as [below | ->]; auto.
Qed.

Definition bits_of (states : list state) : N :=
  fold_right (fun q bits => N.setbit bits q) 0 states.

Lemma bits_of_right states : members (bits_of states) == fun q => In q states.
Proof.
  intros q. unfold members. induction states as [| p rest IH].
  - simpl. now split.
  - change (bits_of (p :: rest)) with (N.setbit (bits_of rest) p).
    rewrite N.setbit_iff, IH. reflexivity.
Qed.

Definition same_label (a b : option symbol) : bool :=
  match a, b with
  | Some a, Some b => a =? b
  | None, None => true
  | _, _ => false
  end.

Lemma same_label_right a b : same_label a b = true <-> a = b.
Proof.
  destruct a, b; simpl; rewrite ?N.eqb_eq; split; congruence.
Qed.

Section Checker.
  Variable M : nfa.

  Definition image_bits (R : N) (a : option symbol) : N :=
    let is_taken '(p, b, _) := if same_label a b then N.testbit R p else false in
    bits_of (map snd (filter is_taken (moves M))).

  Lemma image_bits_right R a : members (image_bits R a) == image M (members R) a.
  Proof.
    intros q. unfold image_bits. rewrite (bits_of_right _ q), in_map_iff. split.
    - intros [[[p b] q'] [<- H]]. apply filter_In in H. destruct H as [move H].
      destruct (same_label a b) eqn:label; [| discriminate].
      apply same_label_right in label. subst b. now exists p.
    - intros [p [Hp move]]. exists (p, a, q). split; [reflexivity |].
      apply filter_In. split; [exact move |].
      now rewrite (proj2 (same_label_right a a) eq_refl).
  Qed.

  (** Whether adding the targets of ε-moves to R, until none is new, gives
      [result]. Each round uses up an item of [fuel]. *)
  Fixpoint closes_to {A} (fuel : list A) (R result : N) : bool :=
    let wider := N.lor R (image_bits R None) in
    if wider =? R then result =? R
    else match fuel with
         | [] => false
         | _ :: fuel => closes_to fuel wider result
         end.

  Lemma closes_to_right {A} (fuel : list A) : forall R result,
    closes_to fuel R result = true -> members result == E M (members R).
  Proof.
    assert (wider : forall R q, members (N.lor R (image_bits R None)) q <->
                                members R q \/ image M (members R) None q).
    { intros R q. rewrite <- (image_bits_right R None q).
      unfold members. now rewrite N.lor_spec, orb_true_iff. }
    assert (closed : forall R, N.lor R (image_bits R None) = R ->
                               members R == E M (members R)).
    { intros R fixed q. split; [apply E_here |].
      intros H. induction H as [| p q _ IH move]; [assumption |].
      rewrite <- fixed. apply wider. right. now exists p. }
    induction fuel as [| item fuel IH]; intros R result; simpl;
      destruct (N.eqb_spec (N.lor R (image_bits R None)) R) as [fixed | _];
      try discriminate; intros H;
      try (apply N.eqb_eq in H; subst result; now apply closed).
    intros q. rewrite (IH _ _ H q). split.
    - intros reached. induction reached as [q Hq |]; [| eauto using E].
      apply wider in Hq. destruct Hq as [| [p [Hp move]]]; eauto using E.
    - apply E_monotone. intros p Hp. apply wider. now left.
  Qed.

  Variable D : dfa.
  Variable subset : N -> N.  (* What each row of D is said to stand for. *)

  Definition check_cell (row : N) (a : symbol) : bool :=
    (next D row a <? rows D)
    && closes_to (moves M) (image_bits (subset row) (Some a)) (subset (next D row a)).

  Definition check_mark (row : N) : bool :=
    eqb (accepting D row) (existsb (N.testbit (subset row)) (finals M)).

  Definition check_subset_table : bool :=
    (start D <? rows D)
    && closes_to (moves M) (bits_of (starts M)) (subset (start D))
    && all_below (rows D) (fun row => check_mark row && all_below (symbols M) (check_cell row)).

  Hypothesis passes : check_subset_table = true.

  Lemma start_is_right : start D < rows D /\ members (subset (start D)) == E M (q0 M).
  Proof.
    unfold check_subset_table in passes. rewrite !andb_true_iff, N.ltb_lt in passes.
    destruct passes as [[is_row closes] _]. split; [exact is_row |].
    intros q. rewrite (closes_to_right _ _ _ closes q). apply E_same, bits_of_right.
  Qed.

  Lemma row_passes row : row < rows D ->
    check_mark row = true /\ forall a, a < symbols M -> check_cell row a = true.
  Proof.
    intros is_row. unfold check_subset_table in passes.
    apply andb_true_iff in passes. destruct passes as [_ H].
    apply all_below_true with (i := row), andb_true_iff in H; [| exact is_row].
    destruct H as [mark cells]. split; [exact mark | now apply all_below_true].
  Qed.

  Lemma cell_is_right row a : row < rows D -> a < symbols M ->
    next D row a < rows D /\
    members (subset (next D row a)) == delta'_step M (members (subset row)) a.
  Proof.
    intros is_row in_sigma. pose proof (proj2 (row_passes row is_row) a in_sigma) as H.
    unfold check_cell in H. rewrite andb_true_iff, N.ltb_lt in H.
    destruct H as [is_next closes]. split; [exact is_next |]. intros q.
    rewrite (closes_to_right _ _ _ closes q), (closure_of_union M _ a q).
    apply E_same, image_bits_right.
  Qed.

  Lemma mark_is_right row : row < rows D ->
    (accepting D row = true <-> meets_F M (members (subset row))).
  Proof.
    intros is_row. rewrite (eqb_prop _ _ (proj1 (row_passes row is_row))), existsb_exists.
    split; intros [q [? ?]]; now exists q.
  Qed.

  (** The claim again, now of the table: from the row of E(P), the word w
      leads to the row of δ̂(P, w). *)
  Theorem table_claim : forall P row w,
    row < rows D -> members (subset row) == E M P -> over (symbols M) w ->
    run D row w < rows D /\ members (subset (run D row w)) == delta_hat M P w.
  Proof.
    intros P row w is_row base. induction w as [| w IH a]; [now split |].
    intros [over_w in_sigma]. destruct (IH over_w) as [is_reached hypothesis].
    destruct (cell_is_right _ a is_reached in_sigma) as [is_next cell].
    split; [exact is_next |]. intros q.
    exact (iff_trans (cell q) (step M _ P w a hypothesis q)).
  Qed.

  Theorem table_language : forall w,
    over (symbols M) w -> (dfa_accepts D w <-> accepts M w).
  Proof.
    intros w over_w. destruct start_is_right as [is_row base].
    destruct (table_claim _ _ w is_row base over_w) as [is_reached reached].
    unfold dfa_accepts. rewrite (mark_is_right _ is_reached). now apply meets_F_same.
  Qed.
End Checker.

(** A second table accepts the same words, if each row that the first one
    reaches has a row there which moves and accepts as it does. *)
Section Quotient.
  Variables (n : N) (D D' : dfa) (merged : N -> option N).

  Definition goes_to (row row' : N) : bool :=
    (row <? rows D) && same_label (merged row) (Some row').

  Definition check_quotient : bool :=
    goes_to (start D) (start D')
    && all_below (rows D) (fun row =>
         match merged row with
         | None => true
         | Some row' =>
             eqb (accepting D row) (accepting D' row')
             && all_below n (fun a => goes_to (next D row a) (next D' row' a))
         end).

  Theorem quotient_language : check_quotient = true ->
    forall w, over n w -> (dfa_accepts D' w <-> dfa_accepts D w).
  Proof.
    intros H. apply andb_true_iff in H. destruct H as [base each].
    assert (alike : forall row row', goes_to row row' = true ->
      accepting D row = accepting D' row' /\
      forall a, a < n -> goes_to (next D row a) (next D' row' a) = true).
    { intros row row' H. unfold goes_to in H at 1.
      rewrite andb_true_iff, N.ltb_lt, same_label_right in H. destruct H as [is_row is_merged].
      pose proof (all_below_true _ _ each row is_row) as H. cbv beta in H.
      rewrite is_merged, andb_true_iff in H. destruct H as [mark cells].
      split; [now apply eqb_prop | exact (all_below_true _ _ cells)]. }
    assert (runs : forall w, over n w ->
      goes_to (run D (start D) w) (run D' (start D') w) = true).
    { induction w as [| w IH a]; [easy |]. intros [over_w in_sigma].
      now apply (alike _ _ (IH over_w)). }
    intros w over_w. unfold dfa_accepts. now rewrite (proj1 (alike _ _ (runs w over_w))).
  Qed.
End Quotient.

(** The function whose value at i is item i of [pages] end to end. A map makes
    it quick, and pages keep each list short enough for Coq to read. *)
Definition item {A} (default : A) (pages : list (list A)) : N -> A :=
  let add '(key, map) value := (Pos.succ key, PositiveMap.add key value map) in
  let map := snd (fold_left add (concat pages) (1%positive, PositiveMap.empty A)) in
  fun i => match PositiveMap.find (N.succ_pos i) map with
           | Some value => value
           | None => default
           end.

(** A row, as written below: whether it accepts, and its cell for each symbol. *)
Inductive line := row (accepts : bool) (cells : list N).

Definition table (first : N) (pages : list (list line)) : dfa :=
  let line := item (row false []) pages in
  {| rows := N.of_nat (length (concat pages));
     start := first;
     next := fun i a => let (_, cells) := line i in nth (N.to_nat a) cells 0;
     accepting := fun i => let (mark, _) := line i in mark |}.
