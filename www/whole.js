// An open tab of release 1 asks for this file when it first leaves the Plan view, and shows the error beside a Reload button.

export default function load() {
  throw new Error("the site has been updated since this page was loaded");
}
