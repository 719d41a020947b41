// Serves dist/ on PORT, or on 8080, or on any free port if that one is taken.
import { serve } from "./server.js";

const wanted = process.env.PORT || "8080";
if (!/^\d+$/.test(wanted) || Number(wanted) > 65535) {
  console.error(`error: PORT is "${wanted}"; it must be a whole number up to 65535`);
  process.exit(2);
}
const { origin } = await serve({ "/": "dist" }, Number(wanted)).catch((error) => {
  console.error(`Port ${wanted} is not available (${error.code}), so using another.`);
  return serve({ "/": "dist" });
});
console.log(`Dimscope is at ${origin}/ (Ctrl+C stops it)`);
