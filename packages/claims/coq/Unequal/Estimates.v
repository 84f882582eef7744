(* The numbers of the proof for unequal p, and the estimates (N1) to (N9) that they meet. The written proof is
   docs/proofs/comment-1b.md. It has delta for [dip], M for [mu_max], r for [rate], gamma for [gap], w for [spread],
   lambda for [triple_loss] and Y for [least_fall]. *)
From GPTA Require Import Library Statements Slices.
Open Scope R_scope.

(* Every p lies between 0.31 - dip and the cut-off. *)
Class Range (M : Model) := {
  dip : R;
  dip_range : 0 <= dip <= 172 / 10000;
  q_limits : forall u, 1 <= q u + q u * q u /\ q u <= 69 / 100 + dip }.

Definition inv (x : R) := / (1 + x).

Lemma inv_bounds x : 618 / 1000 <= x <= 7072 / 10000 -> inv x * (1 + x) = 1 /\ 5857 / 10000 <= inv x <= 6181 / 10000.
Proof. intro. assert (inv x * (1 + x) = 1) by (unfold inv; field; lra). repeat split; nra. Qed.

Lemma inv_sub x y : 0 <= x -> 0 <= y -> inv y - inv x = (x - y) * (inv x * inv y).
Proof. intros. unfold inv. field. lra. Qed.

(* An affine function that is not negative at both ends of an interval is not negative inside. *)
Lemma by_ends (f : R -> R) lo hi x : lo < hi -> lo <= x <= hi -> (hi - lo) * f x = (hi - x) * f lo + (x - lo) * f hi ->
  0 <= f lo -> 0 <= f hi -> 0 <= f x.
Proof. intros Width Range Affine Low High. apply (Rmult_le_reg_l (hi - lo)); [|rewrite Affine; clear Affine]; nra. Qed.

Section Estimates.
Context {M : Model} {N : Range M}.

(* A bound on q. *)
Definition h := 69 / 100 + dip.

(* The mean price of a unit, its price when it is good, and a bound on each. *)
Definition mu u := q u - inv (q u).
Definition sigma u := mu u / q u.
Definition mu_max := 9829 / 100000 + 1351 / 1000 * dip.
Definition tau := 172 / 1000.

(* The fee on a twin, where u stands in for d, and a bound on it. *)
Definition rate u d := mu u * (1 - q d) / ((1 - q u) * q d).
Definition kappa := 257 / 1000.

(* The allowance for a damaged pair, and what a procedure may save in the theorem. *)
Definition K := 433 / 10000 + 57 / 100 * dip.
Definition gap := 29 / 10 * dip.

(* What generous books overstate: with three fresh units or more, and with v in a pending pair. *)
Definition m_three := 798 / 1000 * mu_max - gap.
Definition m_pair v := 4519 / 100000 + 27 / 100 * (q v - 618 / 1000) - 21 / 10 * dip.

(* What a fresh triple loses. *)
Definition triple_loss := 492 / 10000 - 142 / 100 * dip.

(* A bound on what the value falls by in the mean, when u of the pending pair (u, v) is tested with the fresh unit x. *)
Definition least_fall u v x := 465 / 100000 - 7 / 100 * (q v - 618 / 1000) - (h - q x) / 10 - (h - q u) / 100 - dip / 5.

(* What a test of a and x loses where a is the only defective of the positive triple a, b, c. *)
Definition beta b c x := 21 / 100 - 24 / 10 * dip - 7 / 10 * (2 * h - q b - q c) + (h - q x).

(* What a fresh pair gains beyond the prices, if b is counted. *)
Definition eps a b := q a * (inv (q b) - inv (q a)).
Definition spread a b := 2561 / 10000 * Rabs (q a - q b).

(* The probability that a is defective, given that the pair is positive; and the rate of the credit for retesting b. *)
Definition theta a b := (1 - q a) / (1 - q a * q b).
Definition rho a b := (eps a b - eps b a) / (q a * (1 - q b)).

Lemma q_within u : 618 / 1000 <= q u <= h.
Proof. unfold h. pose proof (q_limits u). pose proof (q_range u). split; nra. Qed.

Lemma q_decimal u : 618 / 1000 <= q u <= 7072 / 10000.
Proof. pose proof (q_within u). pose proof dip_range. unfold h in *. lra. Qed.

Let Inv u := inv_bounds (q u) (q_decimal u).

Lemma constants_bounds : 0 <= tau /\ 0 <= kappa /\ 33 / 1000 <= K <= 6 / 100 /\ 0 <= gap /\ 0 <= triple_loss <=
  m_three /\
  m_three <= mu_max - gap.
Proof. pose proof dip_range. unfold m_three, tau, kappa, K, gap, triple_loss, mu_max. lra. Qed.

(** * Prices *)

Lemma sigma_eq u : q u * sigma u = mu u.
Proof. pose proof (q_decimal u). unfold sigma. field. lra. Qed.

(* (N1), for mu. *)
Lemma mu_bounds u : 0 <= mu u /\ 136 / 100 * (q u - 6181 / 10000) <= mu u <= 1382 / 1000 * (q u - 618 / 1000) /\
  mu u <= mu_max - 134 / 100 * (h - q u).
Proof.
  pose proof (q_decimal u). destruct (Inv u) as (? & _), (q_limits u) as (? & ?). unfold mu.
  assert (Tangent : q u - inv (q u) <= 9829 / 100000 + 13502 / 10000 * (q u - 69 / 100)).
  { pose proof (Rle_0_sqr (q u - 69 / 100)). unfold Rsqr in *. apply (Rmult_le_reg_r (1 + q u)); nra. }
  repeat split; [apply (Rmult_le_reg_r (1 + q u)); clear Tangent; nra..|]. pose proof dip_range. unfold mu_max, h. lra.
Qed.

(* (N1), for sigma. *)
Lemma sigma_bounds u : 0 <= sigma u <= tau.
Proof.
  pose proof (q_decimal u). pose proof (sigma_eq u). destruct (mu_bounds u) as (? & _), (Inv u) as (? & _).
  split; [nra|]. apply (Rmult_le_reg_l (q u * (1 + q u))); [nra|].
  replace (_ * sigma u) with (q u * q u + q u - 1) by (unfold sigma, mu, inv; field; lra). unfold tau. nra.
Qed.

Lemma rate_eq u d : rate u d * ((1 - q u) * q d) = mu u * (1 - q d).
Proof. pose proof (q_decimal u). pose proof (q_decimal d). unfold rate. field. lra. Qed.

(* (N1), for the fee. The second bound serves (N9). *)
Lemma rate_bounds u d : 0 <= rate u d <= kappa /\ rate u d <= 1425 / 10000 + 175 / 100 * dip + 96 / 100 * (h - q d).
Proof.
  pose proof (q_within u) as Ru. pose proof (q_within d) as Rd. pose proof dip_range as Dip.
  pose proof (rate_eq u d) as Eq.
  assert (Mu : 0 <= mu u <= mu_max) by (pose proof (mu_bounds u); lra). unfold h, mu_max, kappa in *.
  assert (Weight : 0 < (31 / 100 - dip) * q d <= (1 - q u) * q d) by (clear Eq; nra).
  assert (Sign : 0 <= rate u d) by (apply (Rmult_le_reg_r ((1 - q u) * q d)); [|rewrite Eq]; nra).
  assert (Le : rate u d * ((31 / 100 - dip) * q d) <= (9829 / 100000 + 1351 / 1000 * dip) * (1 - q d)).
  { apply Rle_trans with (mu u * (1 - q d)); [rewrite <- Eq; apply Rmult_le_compat_l | apply Rmult_le_compat_r]; lra. }
  repeat split; auto; apply (Rmult_le_reg_r _ _ _ (proj1 Weight)); (eapply Rle_trans; [apply Le|]); clear - Rd Dip;
    [nra|].
  assert (0 <= (69 / 100 + dip - q d) * (q d - 618 / 1000)) by nra. assert (0 <= dip * (172 / 10000 - dip)) by nra. nra.
Qed.

(** * Pairs *)

Lemma eps_eq a b : eps a b = q a * q b + q a - 1 - mu a - q a * mu b.
Proof. destruct (Inv a). unfold eps, mu. lra. Qed.

(* (N2), first part. *)
Lemma eps_slope a b : exists x, eps a b = (q a - q b) * x /\ 21 / 100 <= x <= 2561 / 10000.
Proof.
  exists ((1 - inv (q a)) * inv (q b)). pose proof (Inv a). pose proof (Inv b). split; [|split; nra].
  pose proof (q_decimal a). pose proof (q_decimal b). unfold eps, inv. field. lra.
Qed.

(* (N2), second part. *)
Lemma eps_spread a b : eps a b <= spread a b /\ eps b a <= spread a b /\ 0 <= spread a b <= K * (q a * q b).
Proof.
  destruct (eps_slope a b) as (x & -> & ?), (eps_slope b a) as (y & -> & ?).
  assert (Far : forall u v, q v <= q u -> 2561 / 10000 * (q u - q v) <= K * (q u * q v)).
  { clear. intros u v _. pose proof (q_within u). pose proof (q_decimal v). pose proof dip_range.
    pose proof constants_bounds.
    assert (2561 / 10000 * (q u - 618 / 1000) <= K * (q u * (618 / 1000))) by (unfold K, h in *; nra).
    assert (0 <= K * q u) by nra. nra. }
  pose proof (Far a b). pose proof (Far b a). unfold spread, Rabs. destruct Rcase_abs; repeat split; nra.
Qed.

Lemma theta_eq a b : theta a b * (1 - q a * q b) = 1 - q a.
Proof. pose proof (q_decimal a). pose proof (q_decimal b). unfold theta. field. nra. Qed.

(* (N3), for theta. *)
Lemma theta_bounds a b : 0 <= theta a b <= 1 /\
  (q b <= q a -> 5404 / 10000 - 12 / 10 * dip + 6 / 10 * (q b - 618 / 1000) <= theta a b <= 62 / 100).
Proof.
  pose proof (q_within a). pose proof (q_decimal a). pose proof (q_decimal b). pose proof (theta_eq a b) as Eq.
  pose proof dip_range.
  assert (Weight : 0 < 1 - q a * q b) by nra. unfold h in *.
  repeat split; apply (Rmult_le_reg_r _ _ _ Weight); rewrite ?Eq; clear Eq; try nra.
  set (t := 5404 / 10000 - _ + _). assert (0 <= t * q b <= 1) as Slope by (unfold t; nra).
  enough (t * (1 - (69 / 100 + dip) * q b) <= 31 / 100 - dip) by nra. unfold t. clear t Slope Weight.
  assert (0 <= dip * (q b - 618 / 1000)) by nra. assert (0 <= dip * (172 / 10000 - dip)) by nra.
  pose proof (Rle_0_sqr (q b - 618 / 1000)). unfold Rsqr in *. nra.
Qed.

Lemma rho_eq a b : rho a b * (q a * (1 - q b)) = eps a b - eps b a.
Proof. pose proof (q_decimal a). pose proof (q_decimal b). unfold rho. field. lra. Qed.

(* (N3), for rho. *)
Lemma rho_bounds a b : q b <= q a -> 0 <= rho a b <= 1 / 4.
Proof.
  intro Order. pose proof (q_decimal a). pose proof (q_decimal b). pose proof (rho_eq a b) as Eq.
  destruct (eps_slope a b) as (x & Ex & ?), (eps_slope b a) as (y & Ey & ?). rewrite Ex, Ey in Eq.
  assert (Weight : 1 / 5 <= q a * (1 - q b)) by nra.
  assert (0 <= (q a - q b) * (x + y) <= 1 / 20) by (split; nra). split; nra.
Qed.

(** * Larger pools *)

(* (N4), first part. The yield of a fresh triple rises with each q. *)
Lemma triple_loses a b d : q a * q b * (1 + 2 * q d - mu d - sigma a - sigma b) <= 1 - triple_loss.
Proof.
  pose proof (q_within a) as Ra. pose proof (q_within b) as Rb. pose proof (q_within d) as Rd.
  pose proof dip_range as Dip.
  replace (q a * q b * _) with (q a * q b * (q d + inv (q d) - 1) + (q b * inv (q a) + q a * inv (q b)))
    by (unfold sigma, mu, inv; field; lra).
  assert (Rh : 618 / 1000 <= h <= 7072 / 10000) by (unfold h; lra).
  assert (Rise : forall x y, 618 / 1000 <= x <= h -> 618 / 1000 <= y <= h ->
    y * inv x + x * inv y <= y * inv h + h * inv y /\ x + inv x <= h + inv h).
  { intros x y Rx Ry. pose proof (inv_sub h x ltac:(lra) ltac:(lra)) as Sub.
    destruct (inv_bounds x) as (_ & ?), (inv_bounds y) as (_ & ?), (inv_bounds h) as (_ & ?); try lra.
    assert (Half : 0 <= inv h * inv x <= 1 / 2) by (split; nra).
    assert (0 <= inv x - inv h <= (h - x) / 2) by (rewrite Sub; clear - Half Rx; split; nra).
    clear Sub Half Ra Rb Rd. split; nra. }
  destruct (Rise _ _ Ra Rb), (Rise (q b) h), (Rise _ _ Rd Rd) as (_ & ?), (Inv d) as (_ & ?); try lra. clear Rise.
  assert (q a * q b * (q d + inv (q d) - 1) <= h * h * (h + inv h - 1))
    by (repeat apply Rmult_le_compat; try apply Rmult_le_pos; lra).
  enough (h * h * (h + inv h - 1) + 2 * h * inv h <= 1 - triple_loss) by lra.
  replace (h * h * _ + _) with ((h * h * h * h + 2 * h) * inv h) by (unfold inv; field; lra).
  apply (Rmult_le_reg_r (1 + h)); [lra|]. rewrite Rmult_assoc, (proj1 (inv_bounds h Rh)). unfold h, triple_loss.
  clear - Dip.
  assert (dip * dip <= 172 / 10000 * dip) by nra. assert (dip * (dip * dip) <= dip * dip) by nra.
  assert (dip * dip * (dip * dip) <= dip * dip / 100) by nra. nra.
Qed.

(* (N4), second part. *)
Lemma fourth_unit_loses c d B : 656 / 1000 + 1828 / 1000 * q d <= B -> q c * (B + q d) <=
  B - (m_three - triple_loss) / (38 / 100).
Proof.
  intro Big. pose proof (q_within c). pose proof (q_within d) as Rd. pose proof dip_range as Dip.
  unfold m_three, mu_max, gap, triple_loss, h in *.
  assert ((31 / 100 - dip) * (656 / 1000 + 1828 / 1000 * q d) <= (1 - q c) * B) by (apply Rmult_le_compat; lra).
  assert (q c * q d <= (69 / 100 + dip) * q d) by (apply Rmult_le_compat_r; lra).
  enough ((69 / 100 + dip) * q d + (11 / 100 - 25 / 10 * dip) <= (31 / 100 - dip) * (656 / 1000 + 1828 / 1000 * q d))
    by lra.
  clear - Rd Dip. nra.
Qed.

(** * Tied slices *)

(* (N5), first part. *)
Lemma second_defective_pays x : q x * kappa + K <= 1 - q x /\ q x * kappa + (mu_max - gap) <= 1 - q x /\
  mu_max - gap <= 1 / 10.
Proof. pose proof (q_within x). pose proof dip_range. unfold kappa, K, mu_max, gap, h in *. lra. Qed.

(* (N5), second part. *)
Lemma m_pair_bounds u v x : 0 <= m_pair v <= m_three /\ 2 * least_fall u v x <= m_pair v /\
  (m_pair v - triple_loss) * (213 / 100) <= m_pair v - least_fall u v x.
Proof.
  pose proof (q_within u). pose proof (q_within v). pose proof (q_within x). pose proof dip_range.
  unfold m_pair, least_fall, m_three, mu_max, gap, triple_loss, h in *. lra.
Qed.

Lemma spread_le a b : spread a b <= 2561 / 10000 * (2 * h - q a - q b).
Proof. pose proof (q_within a). pose proof (q_within b). unfold spread, Rabs. destruct Rcase_abs; lra. Qed.

(* (N6). The pending pair (u, v) can afford s and the damage, when u is tested with x and the test is to lose m. *)
Lemma pair_affords_share u v x s m : m <= m_pair v -> q u * q x * s <= spread u x + m_pair v - least_fall u v x ->
  q u * (1 - q v) * s + (1 - q u) * K <= (1 - q u) * q v * ((1 - q x - m) / q x - rate u v).
Proof.
  intros Margin Small. pose proof (q_within u) as Ru. pose proof (q_within v) as Rv. pose proof (q_within x) as Rx.
  pose proof dip_range as Dip. pose proof (spread_le u x). destruct (mu_bounds u) as (_ & _ & Mu).
  set (gives a y := 2561 / 10000 * (2 * h - a - y) + m_pair v - least_fall v v v + (q v - a) / 100 + (q v - y) / 10).
  set (spare a y := (1 - a) * q v * (1 - y - m_pair v) - (1 - q v) * gives a y
    - y * (1 - q v) * (mu_max - 134 / 100 * (h - a)) - y * (1 - a) * K).
  assert (Worst : 0 <= spare (q u) (q x)).
  { assert (Width : 618 / 1000 < h) by (unfold h; lra).
    apply (by_ends (fun a => spare a (q x)) _ _ _ Width Ru); [unfold spare, gives; field | |];
      (apply (by_ends (spare _) _ _ _ Width Rx); [unfold spare, gives; field | |]);
      unfold spare, gives, m_pair, least_fall, mu_max, K, h in *; clear - Rv Dip;
      pose proof (Rle_0_sqr (q v - 618 / 1000)); pose proof (Rle_0_sqr dip); unfold Rsqr in *; nra. }
  pose proof (q_decimal u). pose proof (q_decimal v). pose proof (q_decimal x). apply (Rmult_le_reg_l (q x)); [lra|].
  replace (q x * (_ * (_ - rate u v))) with ((1 - q u) * q v * (1 - q x - m) - q x * (1 - q v) * mu u)
    by (unfold rate; field; lra).
  apply (Rmult_le_compat_l ((1 - q u) * q v)) in Margin; [|apply Rmult_le_pos; lra].
  apply (Rmult_le_compat_l (q x * (1 - q v))) in Mu; [|apply Rmult_le_pos; lra].
  enough ((1 - q v) * (q u * q x * s) <= (1 - q v) * gives (q u) (q x)) by (unfold spare in Worst; lra).
  apply Rmult_le_compat_l; unfold gives, least_fall in *; lra.
Qed.

(* (N7). *)
Lemma least_fall_holds a b u v x drop : q b <= q a -> q b <= q v -> 0 <= drop -> theta a b * eps x b <= drop ->
  least_fall u v x <= q u * q x * drop.
Proof.
  intros Order Lower Sign Drop. pose proof (q_within u) as Ru. pose proof (q_within x) as Rx.
  pose proof (q_within b) as Rb.
  pose proof dip_range as Dip. destruct (proj2 (theta_bounds a b) Order) as (Theta & _). unfold least_fall, h in *.
  set (e := 1816 / 100000 - 27 / 100 * (q b - 618 / 1000) - 3 / 10 * (69 / 100 + dip - q x)).
  assert (Eps : e <= eps x b).
  { destruct (Inv x) as (Ix & _). clear Drop Theta Sign.
    assert (Tangent : forall y z, 618 / 1000 <= y <= 7072 / 10000 -> 2 * z - z * z * (1 + y) <= inv y).
    { intros y z (Eq & ?)%inv_bounds. pose proof (Rle_0_sqr (inv y - z)) as Square. unfold Rsqr in Square.
      apply (Rmult_le_reg_r (inv y)); [lra|]. pose proof (f_equal (Rmult (z * z)) Eq). lra. }
    pose proof (Tangent _ (59172 / 100000) (q_decimal x)). pose proof (Tangent _ (61805 / 100000) (q_decimal b)) as Ib.
    apply (Rmult_le_compat_l (q x)) in Ib; [|lra]. unfold e, eps. clear Tangent Ru. nra. }
  set (w := 25728 / 100000 - 6 / 10 * dip - 38 / 100 * (2 * (69 / 100 + dip) - q u - q x)).
  assert (Weight : 0 <= w <= q u * q x * theta a b).
  { split; [unfold w; lra|]. assert (Two : 4761 / 10000 - 69 / 100 * (2 * (69 / 100 + dip) - q u - q x) <= q u * q x)
      by (clear - Ru Rx Dip; nra).
    apply Rle_trans with ((4761 / 10000 - 69 / 100 * (2 * (69 / 100 + dip) - q u - q x)) *
      (5404 / 10000 - 12 / 10 * dip));
      [unfold w; clear - Ru Rx Dip; nra | apply Rmult_le_compat; lra]. }
  destruct (Rle_dec e 0) as [Low | High].
  { apply Rle_trans with 0; [unfold e in Low; lra | repeat apply Rmult_le_pos; lra]. }
  apply Rle_trans with (w * e); [unfold w, e; clear - Ru Rx Rb Dip Lower; nra|].
  apply Rle_trans with (q u * q x * theta a b * eps x b); [apply Rmult_le_compat; lra|].
  rewrite Rmult_assoc. apply Rmult_le_compat_l; [apply Rmult_le_pos|]; lra.
Qed.

(** * A positive triple *)

(* What the first test that meets it must still lose, if z is one of its units. *)
Definition due z := m_three - triple_loss - 798 / 1000 * (h - q z).

(* (N8). *)
Lemma price_covers_due a b : due a <= mu a * (1 - q b).
Proof.
  pose proof (q_within a). pose proof (q_within b). pose proof dip_range. destruct (mu_bounds a) as (? & (? & _) & _).
  apply Rle_trans with (mu a * (1 - h)); [|apply Rmult_le_compat_l; lra].
  unfold due, m_three, triple_loss, mu_max, gap, h in *.
  nra.
Qed.

(* (N9), first part. *)
Lemma beta_bounds a b c x d : d = b \/ d = c -> 0 <= beta b c x <= 3 / 10 /\ beta b c x <= 1 - q x - q x * rate a d.
Proof.
  intro Which. pose proof (q_within b). pose proof (q_within c). pose proof (q_within x). pose proof dip_range.
  destruct (rate_bounds a d) as ((? & _) & ?).
  assert (q x * rate a d <= h * rate a d) by (apply Rmult_le_compat_r; lra).
  assert (h * rate a d <= h * (1425 / 10000 + 175 / 100 * dip + 96 / 100 * (2 * h - q b - q c)))
    by (destruct Which as [-> | ->]; apply Rmult_le_compat_l; lra).
  assert (0 <= (172 / 10000 - dip) * (175 / 100 * dip + 96 / 100 * (2 * h - q b - q c))) by (apply Rmult_le_pos; lra).
  unfold beta, h in *. lra.
Qed.

(* (N9), second part. *)
Lemma beta_covers_due a b c x : (due a + due b + due c) / 3 <=
  (1 - q a) * q b * q c * beta b c x - (1 - q b * q c) * spread a x.
Proof.
  pose proof (q_within a) as Ra. pose proof (q_within b) as Rb. pose proof (q_within c) as Rc.
  pose proof (q_within x) as Rx.
  pose proof dip_range as Dip. destruct (beta_bounds a b c x b) as ((? & _) & _); auto. pose proof (spread_le a x).
  destruct (eps_spread a x) as (_ & _ & ? & _). set (y := 2 * h - q b - q c).
  assert (Two : 476 / 1000 + 13 / 10 * dip - 71 / 100 * y <= q b * q c) by (unfold y, h in *; clear - Rb Rc Dip; nra).
  assert (Ry : 0 <= y <= 18 / 100) by (unfold y, h in *; lra).
  assert (Three : 145 / 1000 - 22 / 100 * y <= (1 - q a) * q b * q c).
  { rewrite Rmult_assoc. apply Rle_trans with ((1 - h) * (476 / 1000 + 13 / 10 * dip - 71 / 100 * y));
      [clear - Ry Dip; unfold h; nra | apply Rmult_le_compat; unfold h in *; lra]. }
  apply Rle_trans with ((145 / 1000 - 22 / 100 * y) * beta b c x - (524 / 1000 + 71 / 100 * y) *
    (2561 / 10000 * (2 * h - q a - q x))).
  - clear - Ra Rb Rc Rx Dip. unfold due, beta, y, m_three, triple_loss, mu_max, gap, h in *. nra.
  - apply Rplus_le_compat; [now apply Rmult_le_compat_r | apply Ropp_le_contravar, Rmult_le_compat; try lra].
    clear - N. pose proof (q_decimal b). pose proof (q_decimal c). nra.
Qed.
End Estimates.
