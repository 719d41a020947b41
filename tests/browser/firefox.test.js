import { describe } from "node:test";
import { mainFlows } from "./flows.js";
import { suite } from "./support.js";

describe("the main flows in Firefox", () => mainFlows(suite("firefox")));
