; Clamping to an interval never moves two points further apart, but it can bring them together.
(set-logic QF_NRA)
(declare-const x Real)
(declare-const y Real)
(define-fun clamp ((v Real)) Real (ite (< v 0) 0 (ite (> v 1) 1 v)))
(assert (< x y))

(push)
(echo "the gap grows")
(assert (> (- (clamp y) (clamp x)) (- y x)))
(check-sat)
(pop)

(echo "the gap closes")
(assert (= (clamp x) (clamp y)))
(check-sat)
