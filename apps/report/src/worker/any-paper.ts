// The worker of any paper's page.
import { recheck } from "./recheck.js";
import { serve } from "./serve.js";

serve({ recheck });
