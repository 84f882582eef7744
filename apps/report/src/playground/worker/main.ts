import { serve } from "../../worker/serve.js";
import * as jobs from "./jobs.js";

serve(jobs);
