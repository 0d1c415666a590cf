// For the scripts that CI counts by their last line.
const results = [];

export function check(title, body) {
  try {
    body();
    results.push(true);
    console.log(`ok    ${title}`);
  } catch (error) {
    results.push(false);
    console.log(`FAIL  ${title}: ${error.message}`);
  }
}

export function endChecks() {
  const failed = results.filter((isOk) => !isOk).length;
  console.log(`${results.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}
