import { conformance } from "../testing/conformance.ts";
import { createVm } from "./vm.ts";

conformance(createVm("vm"));
conformance(createVm("vm-O0"));
