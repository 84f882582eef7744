import { aidReading } from "./reading.js";

aidReading();
