// The worker of our own paper's page.
import * as jobs from "./jobs.js";
import { serve } from "./serve.js";

serve(jobs);
