const QKP_COPY =
  "https://raw.githubusercontent.com/0816keisuke/QKP-instances/0cd8607a3bcad2ae9705ba993117cf21e5a8a349/instances";
const MDP_COPY =
  "https://raw.githubusercontent.com/jreardon3/maximum-diversity-problem/26cee103fe17f0be0272439cadb16535ee59b6d3";
const MEGABYTE = 2 ** 20;

export interface Collection {
  about: string;
  /** Web folders that hold its files, in the order in which they are tried. Copies are pinned to a commit. */
  mirrors: string[];
  /** No file of it is larger. */
  maxBytes: number;
}

/** What `bafsa fetch` downloads. */
export const COLLECTIONS = {
  soutif: {
    about: "Billionnet and Soutif, 100 to 300 items",
    mirrors: ["http://cedric.cnam.fr/~soutif/QKP/", `${QKP_COPY}/group1/`],
    maxBytes: 8 * MEGABYTE,
  },
  group2: {
    about: "Yang, Wang and Chu, 1,000 and 2,000 items",
    mirrors: [`${QKP_COPY}/group2/`],
    maxBytes: 32 * MEGABYTE,
  },
  group3: { about: "Chen and Hao, 5,000 and 6,000 items", mirrors: [`${QKP_COPY}/group3/`], maxBytes: 128 * MEGABYTE },
  qkplib: { about: "Jovanovic and Voß, 100 to 2,000 items", mirrors: [`${QKP_COPY}/qkplib/`], maxBytes: 32 * MEGABYTE },
  mdplib: {
    about: "Martí, Duarte and others: maximum diversity, 10 to 3,000 items",
    mirrors: [`${MDP_COPY}/examples_from_mdp/`],
    maxBytes: 128 * MEGABYTE,
  },
} satisfies Record<string, Collection>;

export type CollectionName = keyof typeof COLLECTIONS;
