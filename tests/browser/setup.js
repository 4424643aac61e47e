import { serveSite } from "../../scripts/lib/site.js";

export default async function setup() {
  const site = await serveSite({ folder: "/some/folder/" });
  process.env.SITE = site.url;
  return site.close;
}
