(* Lemma E7: at a clean position, the tests whose slack alone pays for the last term. *)
From GPTA Require Import Library Statements Sums DefectiveSets Slices Positions PolynomialSign Constants Room OpenGroups Rate
  Factors Products.
Import ListNotations.
Open Scope R_scope.

(* G holds some units of e, but not all. *)
Definition cuts (G e : pool) := (1 <= length (without e G) < length e)%nat.

(* The units of e outside G are good: e is pinned. *)
Definition shut (G e : pool) w := negb (meets (without e G) w).

Lemma without_lengths e G : length e = (length (inter e G) + length (without e G))%nat.
Proof. rewrite <- length_app. apply Permutation_length, filter_split. Qed.

Lemma without_shorter e G u : In u e -> In u G -> (length (without e G) < length e)%nat.
Proof.
  intros. rewrite (without_lengths e G). assert (Common : In u (inter e G)) by now apply in_inter.
  destruct (inter e G); simpl; easy || lia.
Qed.

Lemma cuts_at G e : cuts G e -> exists u, In u e /\ In u G.
Proof.
  unfold cuts. rewrite (without_lengths e G). destruct (inter e G) as [|u I] eqn:Common; [simpl; lia|].
  exists u. apply in_inter. rewrite Common. now left.
Qed.

Section SlackTests.
Context {W : EqualRisks}.

(* The probability that a positive group of n units has r given units good. *)
Definition pin n r := (q0 ^ r - q0 ^ n) / (1 - q0 ^ n).

(* A group is shut with that probability, independently of the other units. *)
Lemma pin_mean Rs G e f h : factor Rs e (meets e) -> group e ->
  (forall v w, same_outside e v w -> f v = f w /\ h v = h w) -> let r := pin (length e) (length (without e G)) in
  total Rs (fun w => r * f w + (1 - r) * h w) <= total Rs (fun w => if shut G e w then f w else h w).
Proof.
  intros Factor Size Fixed r. apply (factor_le _ _ _ _ _ Factor). intro w. destruct Factor as (Dist & _).
  rewrite (E_ext e _ (on (meets e) (fun v => r * f w + (1 - r) * h w - if shut G e v then f w else h w))).
  2: { intros v Same. unfold on. now destruct (Fixed v w Same) as (-> & ->). }
  generalize (f w), (h w). intros y z. unfold r, shut, without, pin, group in *. clear - Dist Size.
  destruct e as [|a [|b [|c [|]]]]; simpl in Size; try lia; unpack Dist; cbn [filter];
    repeat destruct (mem _ G); cbn [negb length]; evaluate; right; field; nonzero.
Qed.

Context {g neg pos A Rs F P} (Pos : position (Test g neg pos) A Rs) (Clean : clean Rs F P).
Notation G := (inter A g).
Notation k := (length G).
Notation L := (all_open Rs P).

Lemma clean_books : books Rs L.
Proof. now apply (factored_books _ _ _ _ _ Clean). Qed.

Lemma clean_group e : In e P -> group e /\ factor Rs e (meets e).
Proof. now apply (factored_group _ _ _ _ _ _ Clean). Qed.

(* With all groups open, it is enough that the slack pays for the last term. *)
Lemma by_slack y : total Rs (fun _ => y) <= total Rs (slack G Rs L) ->
  total Rs (fun _ => mu * INR (length P) + y) <= excess (Test g neg pos) A Rs.
Proof.
  intro Le. apply (with_slack _ Pos clean_books). rewrite !total_add. apply Rplus_le_compat; auto.
  apply total_le. intros w Hw. rewrite all_open_count; auto using Rle_refl.
Qed.

Lemma shut_needs e w v : In e P -> shut G e w = true -> same_outside G v w -> Rs v = true ->
  exists u, In u e /\ In u G /\ v u = true.
Proof.
  intros (_ & Factor)%clean_group Shut%negb_true_iff Same (u & Hu & Bad)%(factor_holds _ _ _ _ Factor)%meets_true.
  exists u. repeat split; auto. destruct (in_dec Nat.eq_dec u G) as [|Out]; auto.
  rewrite (meets_at _ w u) in Shut; [easy | now apply in_without | now rewrite <- Same].
Qed.

Lemma shut_tied e w : In e P -> shut G e w = true -> free G Rs w = false.
Proof.
  intros He Shut. apply not_true_is_false. intros (u & _ & Hu & Bad)%(shut_needs e w); auto using cleared_outside.
  now rewrite (proj1 (meets_false G _) (cleared_negative G w)) in Bad.
Qed.

Lemma pinned_shut e w : pinned G (e, Rs) w = true -> shut G e w = true.
Proof. now intros (_ & ?)%andb_true_iff. Qed.

(* Five units or more. *)
Lemma large_pool : (5 <= k)%nat -> total Rs (fun _ => mu) <= total Rs (slack G Rs L).
Proof.
  intro Large. apply total_le. intros w Hw. destruct (free G Rs w) eqn:Kind.
  - pose proof (slack_free Pos clean_books w Kind). pose proof (if_opened_large k Large). lra.
  - pose proof (slack_large Pos clean_books w Hw Kind ltac:(lia)). pose proof (if_tied_rises 5 k Large).
    assert (mu <= if_tied 5 - kappa) by in_q. lra.
Qed.

Ltac shapes e := assert (length e = 2 /\ length (without e G) = 1 \/ length e = 3 /\ length (without e G) = 1 \/
  length e = 3 /\ length (without e G) = 2)%nat as [(-> & ->) | [(-> & ->) | (-> & ->)]]
    by (unfold cuts, group in *; lia).

(* Four units, meeting a group. *)
Lemma four_cutting e : k = 4%nat -> In e P -> cuts G e -> total Rs (fun _ => 69 / 100 * mu) <= total Rs (slack G Rs L).
Proof.
  intros Four He Cuts. destruct (clean_group e He) as (Size & Factor).
  eapply Rle_trans; [|eapply Rle_trans; [apply (pin_mean Rs G e (fun _ => if_tied 4 - kappa) (fun _ => 0)); auto|]];
    apply total_le; intros w Hw; [shapes e; unfold pin; in_q|].
  destruct (shut G e w) eqn:Shut; [|apply (slack_nonneg Pos clean_books); auto; lia].
  rewrite <- Four. apply (slack_large Pos clean_books); eauto using shut_tied. lia.
Qed.

(* Three units, meeting one group only. *)
Lemma three_cutting e P' : k = 3%nat -> P = e :: P' -> cuts G e -> (forall u, In u G -> ~ In u (concat P')) ->
  total Rs (fun _ => 69 / 100 * mu) <= total Rs (slack G Rs L).
Proof.
  intros Three Split Cuts Apart. assert (He : In e P) by (rewrite Split; now left).
  destruct (clean_group e He) as (Size & Factor).
  eapply Rle_trans; [|eapply Rle_trans; [apply (pin_mean Rs G e (fun _ => if_tied 3 - rate G e) (fun _ => if_opened 3));
    auto|]];
    apply total_le; intros w Hw; [unfold rate; shapes e; cbn [Nat.eqb]; unfold pin; in_q|].
  assert (Others : charge G (all_open Rs P') w <= 0).
  { apply sum_nonpos. intros x (e' & <- & He')%in_map_iff.
    destruct (pinned G (e', Rs) w) eqn:Pinned; [exfalso | simpl; lra].
    destruct (shut_needs e' w w) as (u & ? & Hu & _); auto using pinned_shut, same_refl; [rewrite Split; now right|].
    apply (Apart u Hu), in_concat. eauto. }
  assert (Charge : charge G L w <= rate G e * ind (shut G e w)).
  { rewrite Split. unfold charge in *. cbn [all_open map sum fst]. pose proof (ind_le _ _ (pinned_shut e w)).
    pose proof (rate_le G e).
    unfold all_open in Others. nra. }
  unfold slack, surplus. rewrite Three. pose proof (if_tied_le 3). assert (if_opened 3 <= if_tied 3) by in_q.
  destruct (shut G e w) eqn:Shut; [rewrite (shut_tied e w) by auto | destruct (free G Rs w)]; destruct (near G Rs w);
    simpl ind in *; lra.
Qed.

Lemma same_group e e' u : In e P -> In e' P -> In u e -> In u e' -> e = e'.
Proof.
  destruct Clean as (((_ & Dist & _)%(nodup_app F) & _) & _). clear - Dist. induction P as [|f P' IH]; [easy|].
  apply (nodup_app f) in Dist as (_ & Dist & Apart).
  intros [<- | He] [<- | He'] Hu Hu'; auto; exfalso; apply (Apart u); auto; apply in_concat; eauto.
Qed.

Lemma one_shut e e' w : (k = 2 \/ k = 3)%nat -> In e P -> In e' P -> cuts G e' -> Rs w = true ->
  shut G e w = true -> shut G e' w = false -> if_tied k - kappa <= slack G Rs L w.
Proof.
  intros Small He He' (d & Hd & Gd)%cuts_at Hw Shut Loose.
  apply (slack_tied Pos clean_books w (without G e')); eauto using shut_tied; [|lra|].
  - intros x (f & <- & Hf)%in_map_iff Pinned%pinned_shut.
    destruct (shut_needs f w w) as (u & Hu & Gu & _); auto using same_refl.
    exists u. rewrite in_without. repeat split; auto. intro. rewrite (same_group f e' u) in Pinned; auto. congruence.
  - pose proof (without_shorter G e' d Gd Hd). assert (Le : (length (without G e') <= pred k)%nat) by lia.
    apply le_INR in Le.
    pose proof kappa_nonneg.
    assert (if_tied k - kappa <= 1 - kappa * INR (pred k)) by (destruct Small as [-> | ->]; in_q). nra.
Qed.

Lemma both_shut e e' w : In e P -> In e' P -> e <> e' -> Rs w = true ->
  shut G e w = true -> shut G e' w = true -> 1 - kappa * INR k <= slack G Rs L w.
Proof.
  intros He He' Ne Hw Shut Shut'. unfold slack, surplus. rewrite (shut_tied e w) by auto.
  pose proof (charge_le _ _ _ _ _ clean_books (covers_pool Pos clean_books w Hw)).
  destruct (near G Rs w) eqn:Near; [|lra]. apply existsb_exists in Near as (d & Hd & (_ & Sole)%andb_true_iff).
  assert (Holds : forall f, In f P -> shut G f w = true -> In d f).
  { intros f Hf Shut_f. destruct (shut_needs f w (set d true (cleared G w))) as (u & Hu & Gu & Bad);
      auto using same_outside_set, cleared_outside.
    unfold set in Bad. destruct Nat.eq_dec; [congruence|].
    now rewrite (proj1 (meets_false G _) (cleared_negative G w)) in Bad. }
  destruct Ne. apply (same_group e e' d); auto.
Qed.

(* Two or three units, meeting two groups or more. *)
Lemma cutting_two e e' y : (k = 2 \/ k = 3)%nat -> In e P -> In e' P -> e <> e' -> cuts G e -> cuts G e' ->
  y = 40 / 100 \/ y = 1 / (1 + q0) /\ (length e = 2 \/ length e' = 2)%nat ->
    total Rs (fun _ => y * mu) <= total Rs (slack G Rs L).
Proof.
  intros Small He He' Ne Cuts Cuts' Goal.
  destruct (clean_group e He) as (Size & Factor), (clean_group e' He') as (Size' & Factor').
  set (one := if_tied k - kappa). set (two := 1 - kappa * INR k). set (r := pin (length e) (length (without e G))).
  apply (Rle_trans _ (total Rs (fun w => if shut G e' w then r * two + (1 - r) * one else r * one + (1 - r) * 0))).
  { eapply Rle_trans; [|apply (pin_mean Rs G e' (fun _ => _) (fun _ => _)); auto]. apply total_le. intros w _.
    unfold r, one, two.
    revert Goal. shapes e; shapes e'; intros [-> | (-> & Pair)]; try lia; destruct Small as [-> | ->]; unfold pin; in_q.
    }
  eapply Rle_trans; [|eapply Rle_trans;
    [apply (pin_mean Rs G e (fun w => if shut G e' w then two else one) (fun w => if shut G e' w then one else 0));
      auto|]].
  - apply total_le. intros w _. fold r. destruct (shut G e' w); lra.
  - intros v w Same. unfold shut. rewrite (meets_same e _ v w Same); auto. intros u (Hu' & _)%in_without Hu.
    eauto using same_group.
  - apply total_le. intros w Hw. destruct (shut G e w) eqn:Shut, (shut G e' w) eqn:Shut'.
    + now apply (both_shut e e').
    + now apply (one_shut e e').
    + now apply (one_shut e' e).
    + apply (slack_nonneg Pos clean_books); auto. lia.
Qed.
End SlackTests.
