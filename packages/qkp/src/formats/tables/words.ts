// The words by which headings, labels, keys and marks are known. They are compared without case and accents.

export function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** A heading without its case, its separators, a unit in brackets and closing marks: "maxWeight (kg):" is "max weight". */
export function plainWords(heading: string): string {
  return folded(heading.slice(0, 200).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "))
    .replace(/\s*[([].*[)\]]:?$/, "")
    .replace(/[_\s.-]+/g, " ")
    .replace(/[\s:=?*$€£]+$/u, "");
}

const whole = (words: string): RegExp => new RegExp(`^(${folded(words)})$`, "u");
const within = (words: string): RegExp => new RegExp(`(^| )(${folded(words)})( |$)`, "u");

const NAME =
  "names?|items?|projects?|products?|candidates?|labels?|title|objects?|projekte?|bezeichnung|artikel|nom|projets?|objet|" +
  "nombre|proyectos?|nome|progetto|projeto|naam|nazwa|namn|название|наименование|имя|проект|предмет|名称|名前|项目|物品|品名";
const WEIGHT =
  "weights?|costs?|sizes?|mass|gewicht|kosten|aufwand|poids|coûts?|pesos?|costes?|costos?|custos?|waga|koszt|vikt|kostnad|" +
  "вес|стоимость|затраты|重量|成本|重さ|費用|コスト";
const PROFIT =
  "profits?|values?|benefits?|utility|scores?|gains?|rewards?|npv|wert|nutzen|gewinn|ertrag|valeur|bénéfice|valor|beneficio|" +
  "ganancia|lucro|valore|profitto|waarde|winst|wartość|zysk|värde|прибыль|ценность|польза|доход|价值|利润|収益|利益|価値";
const BONUS = "bonus(es)?|synerg(y|ies?)|interactions?|sinergia|бонус|синергия";
const CAPACITY =
  "capacity|capacities|budgets?|kapazität|kapazitaet|capacité|capacidad|presupuesto|capacità|capacidade|orçamento|capaciteit|" +
  "budżet|бюджет|вместимость|容量|预算|予算";
const ITEMS =
  "(number of |no of |num )?(items?|projects?|count|cardinality|selected|chosen|anzahl|projekte|projets|proyectos)";
const PAIRED = `(${NAME}|node|элемент) ?`;
const MOST = "max(imum|imal|imale|imo)?|at most|höchstens";
const LEAST = "min(imum|imal|imale|imo)?|at least|mindestens";

/** What a column may mean. */
export const ROLES = [
  "name",
  "weight",
  "profit",
  "include",
  "exclude",
  "conflicts",
  "first",
  "second",
  "bonus",
] as const;
export type Role = (typeof ROLES)[number];

/** For each role, its headings from the surest to the least sure: the plainest words, other words, letters, and hints. */
export const HEADINGS: Record<Role, RegExp[]> = {
  name: [whole("name|item|item ?name|id|project"), whole(`${NAME}|(${NAME}) (name|id)|ids`)],
  weight: [
    whole("weight|cost|size"),
    whole(`(item )?(${WEIGHT})|wt|gewichte`),
    whole("w"),
    within(WEIGHT),
    whole("prices?|preis|prix|precio|prezzo|preço|цена|budget|investment|effort|hours|volume"),
  ],
  profit: [
    whole("(pair ?)?(profit|value|bonus|synergy)"),
    whole(`(item |own |linear )?(${PROFIT})|val|werte`),
    whole("p|v"),
    within(PROFIT),
    whole("prices?|revenue|returns?|points|impact"),
  ],
  include: [
    whole(
      "(is )?(mandatory|required|compulsory|obligatory|forced|must)( items?| projects?)?|(must |always |force |forced )?included?( items)?|" +
        "must (have|do|be included|take|choose)|forced? in|pflicht|pflichtprojekt|verpflichtend|obligatorisch|muss|obligatoire|" +
        "obligatorio|obbligatorio|obrigatório|verplicht|obowiązkowy|обязательно|обязательный|必须|必选|必須",
    ),
  ],
  exclude: [
    whole(
      "(is |must )?(excluded?|forbidden|banned|prohibited)( items?| projects?)?|forced? out|ausgeschlossen|verboten|exclu|interdit|" +
        "excluido|prohibido|escluso|uitgesloten|исключён|исключить|запрещён|排除|除外",
    ),
  ],
  conflicts: [
    whole(
      "excludes|(conflicts?|conflicting|incompatible|incompatibilities|clash(es)?|(mutually )?exclusive)( with| pairs?| items)?|" +
        "exclusions?|not with|cannot (be )?(go|combined?) with|konflikte?( mit)?|schließt aus|schliesst aus|unvereinbar( mit)?|nicht mit|" +
        "exclut|conflits?|incompatible (avec|con)|excluye|conflictos?|esclude|исключает|конфликты?|несовместим с|冲突|互斥",
    ),
  ],
  first: [whole(`${PAIRED}[1a]|first|from|a|i|source|u|von|de|da|van`)],
  second: [whole(`${PAIRED}[2b]|second|to|b|j|target|v|nach|zu|vers|à|naar`)],
  bonus: [
    whole("(pair ?)?(profit|value|bonus|synergy)"),
    whole(`${PROFIT}|${BONUS}|distance`),
    whole("p|q"),
    within(`${PROFIT}|${BONUS}`),
  ],
};

/** The label of a row that states one thing. */
export const SETTINGS = {
  capacity: whole(
    `((total|available|knapsack|${MOST}) ?|gesamt)?(${CAPACITY})( (limit|total|available|cap|max|in [a-z]+|eur|usd|kg))?|` +
      `(${MOST}) ?(total )?(${WEIGHT})|(${WEIGHT}) ?(limit|capacity|cap)|limite?|cap`,
  ),
  minItems: whole(`(${LEAST}) ?${ITEMS}`),
  maxItems: whole(`(${MOST}) ?${ITEMS}`),
  exactItems: whole(`exact(ly)? ${ITEMS}|${ITEMS} to (choose|select)`),
  include: HEADINGS.include[0],
  exclude: HEADINGS.exclude[0],
  conflicts: HEADINGS.conflicts[0],
};
export type Setting = keyof typeof SETTINGS;

export function settingOf(label: string): Setting | undefined {
  const words = plainWords(label);
  return (Object.keys(SETTINGS) as Setting[]).find((setting) => SETTINGS[setting].test(words));
}

/** Words that suggest a limit or a rule. */
export const RULE_LIKE = within(
  `${MOST}|${LEAST}|${CAPACITY}|limits?|exactly|cardinality|k|choose|select|pick|constraints?|equality|must|mandatory|requires?|required|` +
    "depends?|dependenc(y|ies)|prerequisites?|conflicts?|excludes?|excluded|exclusive|forbidden|quantity|quantities|qty|copies",
);
/** Words by which a sentence states a rule. */
export const STATED_COUNT = /\b(at most|at least|exactly|no more than|only) (\d|one|two|three|four|five)/i;
export const STATED_RULE = /\b(must|mandatory|cannot|can't|requires?|excludes?|not together|conflicts?)\b/i;
/** Headings of what is there for people to read. */
export const REMARK = within(
  "notes?|comments?|remarks?|descriptions?|meta|metadata|info|notiz|bemerkung|kommentar|beschreibung|remarques?|commentaires?|notas?|примечание|备注",
);
export const TOTAL = whole(
  "(grand |sub ?)?totals?|sum|summe|gesamt(summe)?|insgesamt|zwischensumme|somme|sous total|suma|soma|somma|totale|totaal|razem|summa|" +
    "итого|всего|сумма|合计|总计|合計|average",
);
export const YES = whole(
  "yes|y|true|t|1|1[.,]0+|x|✓|✔|☑|✅|ja|j|wahr|oui|vrai|sí|verdadero|vero|sim|tak|да|истина|是|はい|○|kyllä|ano|evet|igen|da|ναι|так|예",
);
export const NO = whole(
  "|no|n|false|f|0|0[.,]0+|-|–|—|☐|none|n/a|optional|nein|falsch|non|faux|falso|não|nee|nej|nie|нет|ложь|否|いいえ|ei|ne|nei|hayır|nem|nu|όχι|ні|아니오",
);
