// Shows the data of LabelReport. Users' strings only ever become text nodes.
'use strict';

const PAGE_SIZE = 50;
const { classes, rows, suspects, copies } = JSON.parse(document.getElementById('data').textContent);

const number = (value) => value.toLocaleString('en');

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

const className = (label, tone) => element('bdi', { className: `class ${tone}` }, classes[label]);

function sample(row, tone) {
  const { name, text, picture } = rows[row];
  return element('figure', { className: `sample ${tone}` },
    picture ? element('img', { src: picture, alt: name }) : '',
    text ? element('blockquote', { dir: 'auto' }, text) : '',
    element('figcaption', {}, name));
}

function card(first, heading, others) {
  const { picture, text } = rows[first];
  return element('article', { className: picture ? 'pictures' : text ? 'texts' : 'names' },
    element('p', {}, ...heading),
    sample(first, 'subject'),
    element('div', {}, ...others));
}

function suspectCard({ row, suggested, support, voters, own, against, shown }) {
  // Rounded down, so that no suspect seems to reach 0.5.
  const score = support < 0.001 ? 'under 0.001' : (Math.floor(1000 * support) / 1000).toFixed(3);
  const votes = `Support ${score}. Of ${voters} neighbours, ${own} voted for its label and ${against} for the other.`;
  return card(row,
    ['Labelled ', className(rows[row].label, 'bad'), ' but looks like ', className(suggested, 'good'),
      element('small', {}, votes)],
    shown.map((neighbour) => sample(neighbour, '')));
}

function copiesCard(group) {
  const total = group.reduce((sum, { count }) => sum + count, 0);
  return card(group[0].named[0],
    [`${number(total)} duplicates with ${number(group.length)} labels`],
    [element('ul', {}, ...group.map(({ count, named }) =>
      element('li', {}, className(rows[named[0]].label, ''), ' ',
        named.map((row) => rows[row].name).join(', '),
        count > named.length ? ` and ${number(count - named.length)} more` : '')))]);
}

// A menu of the classes that the items have, and the test of an item against the choice.
function classFilter(caption, items, classesOf) {
  const counts = new Map();
  items.flatMap(classesOf).forEach((label) => counts.set(label, (counts.get(label) ?? 0) + 1));
  const menu = element('select', {}, new Option('any class', ''));
  for (const [label, count] of [...counts].sort(([a], [b]) => a - b)) {
    menu.add(new Option(`${classes[label]} (${number(count)})`, label));
  }
  return {
    control: element('label', {}, caption, menu),
    accepts: (item) => menu.value === '' || classesOf(item).includes(Number(menu.value)),
  };
}

function pagedList(id, items, cardOf, classesByCaption) {
  const root = document.getElementById(id);
  if (!root) {
    return;
  }
  const filters = Object.entries(classesByCaption)
    .map(([caption, classesOf]) => classFilter(caption, items, classesOf));
  const status = element('output', {});
  const previous = element('button', {}, 'Previous');
  const next = element('button', {}, 'Next');
  const cards = element('div', {});

  function show(from) {
    const chosen = items.filter((item) => filters.every(({ accepts }) => accepts(item)));
    const to = Math.min(from + PAGE_SIZE, chosen.length);
    cards.replaceChildren(...chosen.slice(from, to).map(cardOf));
    status.value = to ? `${number(from + 1)} to ${number(to)} of ${number(chosen.length)}` : 'none';
    previous.disabled = from === 0;
    next.disabled = to === chosen.length;
    previous.onclick = () => turnTo(from - PAGE_SIZE);
    next.onclick = () => turnTo(to);
  }

  function turnTo(from) {
    show(from);
    if (root.getBoundingClientRect().top < 0) {
      root.scrollIntoView();
    }
  }

  root.onchange = () => turnTo(0);
  root.append(element('div', { className: 'controls' }, ...filters.map(({ control }) => control),
    element('span', {}, status, previous, next)), cards);
  show(0);
}

pagedList('suspects', suspects, suspectCard, {
  Labelled: ({ row }) => [rows[row].label],
  'Looks like': ({ suggested }) => [suggested],
});
pagedList('copies', copies, copiesCard, {
  Labelled: (group) => group.map(({ named }) => rows[named[0]].label),
});
