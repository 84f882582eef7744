// The worker that typesets proofs. It is apart from the others, so that KaTeX is unpacked only if a proof is opened.
import { serve } from "./serve.js";
import { typeset } from "./typeset.js";

serve({ typeset });
