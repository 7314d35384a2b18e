import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ResponseCurve } from '../../src/acoustics/drivers/response-curve.ts';
import { anglesFromNames, setsInNames } from '../../src/formats/frd-angles.ts';
import { readFrd } from '../../src/formats/frd.ts';
import { interpolate } from '../../src/numeric/axis.ts';
import { InputError } from '../../src/numeric/input-error.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { sharedFile } from '../support/outside.ts';

const read = (text, name?) => readFrd(typeof text === 'string' ? Buffer.from(text) : text, name);
const rowsOf = ({ frequencies, levelDb, phaseDeg }) =>
  [...frequencies].map((f, i) => [f, levelDb[i], ...(phaseDeg ? [phaseDeg[i]] : [])]);
const ROWS = [
  [100, 85.5, -4.7],
  [1148.44, 86, 10],
  [20000, -3.25, 170.5],
];
const CLEAN = '100 85.5 -4.7\n1148.44 86 10\n20000 -3.25 170.5\n';

describe('FRD files', () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      tabs: CLEAN.replaceAll(' ', '\t'),
      'tabs that line up': '\t100\t\t85.5\t-4.7\n1148.44\t86\t\t10\t\n20000\t-3.25\t170.5',
      commas: CLEAN.replaceAll(' ', ','),
      'quoted thousands': '"100","85.5","-4.7"\n"1,148.44","86","10"\n"20,000","-3.25","170.5"',
      'decimal commas and semicolons': CLEAN.replaceAll(' ', ';').replaceAll('.', ','),
      'decimal commas and spaces': CLEAN.replaceAll('.', ','),
      'commas for both': CLEAN.replaceAll('.', ',').replaceAll(' ', ', '),
      'thousands commas': '100\t85.5\t-4.7\n1,148.44\t86\t10\n20,000\t-3.25\t170.5',
      'thousands points': '100;85,5;-4,7\n1.148,44;86;10\n20.000;-3,25;170,5',
      'thousands spaces': '100\t85,5\t-4,7\n1 148,44\t86\t10\n20 000\t-3,25\t170,5',
      'no-break thousands spaces': '100 85,5 -4,7\n1\u00a0148,44 86 10\n20\u202f000 -3,25 170,5',
      'no-break spaces between columns': CLEAN.replaceAll(' ', '\u00a0'),
      'a coherence column': CLEAN.replaceAll('\n', ' 0.94\n'),
      'a starred row': CLEAN.replace('\n', '\n500 * * 0.1\n'),
      'a starred first row': `50,*,*\n${CLEAN.replaceAll(' ', ',')}`,
      'rows without data': CLEAN.replaceAll(' ', ';').replace('\n', '\n200;;\n300;#N/A;#N/A\n400;-;-\n'),
      'a phase behind a coherence':
        'Hz,dB,Coherence,Phase\n100,85.5,1,-4.7\n1148.44,86,1,10\n20000,-3.25,1,170.5',
      'a phase in Spanish': `Frecuencia;Nivel;Fase\n${CLEAN.replaceAll(' ', ';')}`,
      'prose above the rows': `Frequency response woofer\n${CLEAN}`,
      'units on a line of their own': `Frequency,Level,Phase\nHz,dB,-\n${CLEAN.replaceAll(' ', ',')}`,
      'prose with commas': `* Frequency response, woofer, 1 m\n${CLEAN}`,
      'a setting above the rows': `* Frequency step: 0.5\n${CLEAN}`,
      'an empty column with a title': `Hz;dB;THD;Phase\n${CLEAN.replace(/ (\S+) /g, ';$1;;')}`,
      exponents: '1e2 8.55E+01 -47e-1\n1.14844e3 86 +10\n2E4 -3.25 170.5',
      'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'empty rows': CLEAN.replaceAll(' ', ';').replaceAll('\n', '\r\n;;\r\n\r\n'),
      titles: `12 inch woofer, 8 ohm\n2024-03-01 12\n3\n; 1 2 3\n* Freq(Hz) SPL(dB) Phase(degrees)\n${CLEAN}End`,
      'a rating in the title': `Nominal impedance: 4 Ohm\n${CLEAN}`,
      descending: CLEAN.trim().split('\n').reverse().join('\n'),
      repeated: `100 85.5 -4.7\n${CLEAN}`,
      stacked: `${CLEAN}Second\n100 1 2\n200 1 2`,
      'UTF-8 with a mark': `\ufeff${CLEAN}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16, big-endian': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(`Frequenz [Hz]\tPegel [dB]\tPhase [°]\n${CLEAN}`, 'latin1'),
    }),
  )('reads %s', (_, text) => expect(rowsOf(read(text))).toEqual(ROWS));

  it('reads the first of several curves, and says so', () => {
    for (const text of [
      '100\t80\t100\t70\n200\t81\t200\t71',
      '100;80;150;70\n200;81;450;71\n;;900;72',
      'Hz,dB left,dB right\n100,80,70\n200,81,71',
    ]) {
      expect(rowsOf(read(text))).toEqual([
        [100, 80],
        [200, 81],
      ]);
      expect(read(text).notes.join()).toMatch(/first curve/);
    }
    expect(rowsOf(read('100 80 5 100 70 6\n200 81 7 200 71 8'))).toEqual([
      [100, 80, 5],
      [200, 81, 7],
    ]);
  });

  it.each([
    'Phase,SPL,Frequency\n5,80,100\n7,81,200',
    'Freq\tPhase\tLevel\n100\t5\t80\n200\t7\t81',
    ',Hz,dB,deg\n0,100.0,80,5\n1,200.0,81,7',
    'No;Hz;dB;deg\n1;100;80;5\n2;200;81;7',
    'Frequency,SPL,Phase,Remarks\n100,80,5,checked\n200,81,7,near field',
    '１００ 80 5\n200 81 7',
  ])('follows the titles of %j', (text) => {
    expect(rowsOf(read(text))).toEqual([
      [100, 80, 5],
      [200, 81, 7],
    ]);
  });

  it.each([
    ['n/a,79,4', /left out: 1, from line 1/],
    ['#N/A,79,4', /left out: 1, from line 1/],
    ['50,#DIV/0!,4', /left out: 1, from line 1/],
    ['50,,', /left out: 1, from line 1/],
    ['low,79,4', /"low,79,4" ends as a row does/],
  ])('says that it leaves out a first row of %j', (row, note) => {
    const found = read(`${row}\n100,80,5\n200,81,7`);
    expect([...found.levelDb]).toEqual([80, 81]);
    expect(found.notes.join()).toMatch(note);
  });

  it.each(
    Object.entries({
      Dirac:
        'NAME\nMine 2\nDEVICENAME\nAny\nBREAKPOINTS\n20 5\n200 2.5\n1000 -1\nLOWLIMITHZ\n20\nHIGHLIMITHZ\n20000\n',
      'Equalizer APO': 'Preamp: -6 dB\nGraphicEQ: 20 5; 200 2.5; 1000 -1\n',
      'rows that end in a comma': '20 5,\n200 2.5,\n1000 -1',
      'commas and a last comma': '20, 5,\n200, 2.5,\n1000, -1,',
      'a sep= line': 'sep=;\n20;5\n200;2,5\n1000;−1',
      'a simulator’s columns':
        'Freq (hertz)\tRa (norm)\tZ mag (ohms)\tSPL (dB)\tZePhase (deg)\n20\t1\t6\t5\t9\n200\t1\t6\t2.5\t9\n1000\t1\t6\t-1\t9',
    }),
  )('reads a target of %s', (_, text) =>
    expect(rowsOf(read(text))).toEqual([
      [20, 5],
      [200, 2.5],
      [1000, -1],
    ]),
  );

  it.each([
    'Freq\tSPL\tTHD (%)',
    'Freq(Hz) SPL(dB) Group Delay(ms)',
    'Hz,Left,Right',
    'Frequency,0°,15°,30°',
    'f;dB;Std. dev.',
    'Frequency,Level,Noise floor',
  ])('takes no phase from %j', (titles) => {
    const found = read(`${titles}\n100 80 5\n200 81 7`);
    expect([found.phaseDeg, ...found.levelDb]).toEqual([undefined, 80, 81]);
    expect(found.notes.join()).toMatch(/not taken as a phase/);
  });

  it('turns pascals and complex parts into decibels', () => {
    expect(read('Hz\tPressure [Pa]\n100\t0.2\n200\t2').levelDb[1]).toBeCloseTo(100, 9);
    const { levelDb, phaseDeg } = read('Freq,Real,Imag\n100,1.0,0\n200,0,-10');
    expect(levelDb[1]).toBeCloseTo(20, 9);
    expect(phaseDeg[1]).toBeCloseTo(-90, 9);
  });

  it.each([
    ['100 1\n1000 3\n990 2\n5000 4', 3],
    ['101 2\n100 1\n1000 3\n5000 4', 2],
    ['5000 4\n990 2\n1000 3\n100 1', 3],
  ])('sorts a traced point that is slightly out of order: %j', (text, line) => {
    expect([...read(text).levelDb]).toEqual([1, 2, 3, 4]);
    expect(read(text).notes).toEqual([`Rows slightly out of order are sorted: 1, from line ${line}.`]);
  });

  it('counts the rows without data', () => {
    expect(read('100,1,5,0.9\n200,*,*,0.1\n300,2,6,0.9').notes.join()).toMatch(/left out: 1, from line 2/);
  });

  it.each([
    // Klippel's titles hold tabs of their own.
    `"SPL Horizontal"\t\t\t\n"On-Axis"\t\t"30°"\t\t"-30°"\t\n${'"Frequency [Hz]"\t"Level [dB] / [\t2.83\tV at \t1\tm]"\t'.repeat(3)}\n20.5\t85\t20.5\t84\t20.5\t83\n4,000.5\t85\t4,000.5\t82\t4,000.5\t81`,
    'Frequency;0°;30°;330°\n20,5;85;84;83\n4000,5;85;82;81',
    'Hz,0 deg,30 deg,-30 deg\n20.5,85,84,83\n4000.5,85,82,81',
  ])('reads a polar set in one file: %#', (text) => {
    const { angles, curves, vertical } = read(text).polar;
    expect([angles, vertical]).toEqual([[0, 30, -30], false]);
    expect(curves.map((curve) => rowsOf(curve)[1])).toEqual([
      [4000.5, 85],
      [4000.5, 82],
      [4000.5, 81],
    ]);
    expect(read(`"SPL Vertical"\n${text.replace('Horizontal', '')}`).polar.vertical).toBe(true);
  });

  it('takes units from the header', () => {
    expect(rowsOf(read(`f [kHz]\tSPL [dB]\tPhase [rad]\n1\t80\t0\n2\t81\t${Math.PI}`))).toEqual([
      [1000, 80, 0],
      [2000, 81, 180],
    ]);
  });

  it.each([
    ['900\t85\n1,148\t87', /line 2.*decimals or thousands/],
    ['100,0,85,5\n200,0,86,5', /line 1.*between and inside/],
    ['900,85.0\n1,148.44,87.4', /line 2.*between and inside/],
    ['100;85,5\n200;86.5', /line [12].*same separator and decimal mark/],
    ['100 85 0\n200 86\n300 87 0', /line 2.*missing/],
    ['1O0 85\n200 86\n300 87', /line 1/],
    ['100 8S\n200 86\n300 87', /line 1/],
    ['fLaC\0\0', /FLAC audio/],
    ['100 85\n2O0 86\n300 87', /line 2/],
    ['100 85\n900 86\n1.200 87', /line 3.*turn back/],
    ['100 1\n500 1\n450 2\n460 2\n470 2\n480 2\n900 2', /line 6.*turn back/],
    ['-100 85\n200 86', /line 1.*not a frequency/],
    ['* Freq(Hz) Z(Ohms) Phase(degrees)\n10 6 0\n20 7 0', /impedance/],
    ['Impedance of the woofer\n10 6 0\n20 7 0', /impedance/],
    ['1 000,00 88,0\n2 000,00 89,0', /line 1.*spaces seem/],
    ['Hz,dB,Phase\n100,,5\n200,,7', /no column is a level/],
    ['100 Hz,80 dB\n200 Hz,81 dB', /units beside them/],
    ['100 Hz,80,5\n200 Hz,81,7', /units beside them/],
    ['100;80dB;5\n200;81dB;7', /units beside them/],
    ['Time(ms),Amplitude\n1.0,0.5\n2.0,0.25', /impulse response/],
    ['Hz\tGroup delay (ms)\n100\t1\n200\t2', /no column is a level/],
    ['0 80\n100 80', /two rows/],
    ['RIFF\0\0abcdefghijklmnop', /not a text file/],
  ])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));

  it('gives finite numbers or a refusal for any damage', () => {
    const random = seededRandom(1);
    const pick = (items) => items[Math.floor(random() * items.length)];
    for (let i = 0; i < Number(process.env.FUZZ_CASES ?? 2000); i++) {
      const letters = [...`Hz dB\n${CLEAN}`];
      for (let n = 0; n < 3; n++)
        letters[Math.floor(random() * letters.length)] = pick([...'09.,;\t\n -e"*', '', 'nan', 'e99']);
      try {
        const { levels, phases } = new ResponseCurve('', read(letters.join(''))).on(
          Float64Array.of(0, 500, 1e5),
        );
        expect([...levels, ...phases].every(Number.isFinite), letters.join('')).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  });

  const curves = sharedFile('data/faults/curves');
  it.skipIf(!curves)('reads Hornresp’s level, and the targets of Dirac and Equalizer APO', () => {
    const open = (name) => read(readFileSync(`${curves}/${name}`), name);
    const [, db, degrees] = rowsOf(open('horn.txt')).find(([hertz]) => hertz === 1000);
    expect([db, degrees]).toEqual([expect.closeTo(89.91, 2), expect.closeTo(11.4, 1)]);
    expect(open('room.targetcurve')).toMatchObject({ levelDb: Float64Array.of(5, 2, 0, -4), notes: [] });
    expect([...open('graphic.txt').levelDb]).toEqual([4, 1, 0, -3]);
  });

  const outside = sharedFile('data/outside');
  it.skipIf(!outside)("reads other people's files", () => {
    const open = (name) => read(readFileSync(`${outside}/${name}`), name);
    for (const [name, rows, last, db, phase] of [
      ['ryu_F144W.frd', 4411, 22050, -3.18, true],
      ['rew_rta_hash_header.txt', 1286, 47024.5, 60.89, false],
    ] as const) {
      const { frequencies, levelDb, phaseDeg } = open(name);
      expect([frequencies.length, phaseDeg !== undefined]).toEqual([rows, phase]);
      expect(frequencies.at(-1)).toBeCloseTo(last, 1);
      expect(interpolate(frequencies, levelDb, 1000)).toBeCloseTo(db, 1);
    }
    expect(() => open('ryu_F144W.zma')).toThrow(/extension.*impedance/);
  });
});

describe('angles in file names', () => {
  it.each([
    [
      ['DA175 hor 0.txt', 'DA175 hor -15.txt', 'DA175 hor 345.5.txt'],
      [0, -15, -14.5],
    ],
    [
      ['DA175_deg0.frd', 'DA175_deg+15.frd', 'DA175_deg-30.frd'],
      [0, 15, -30],
    ],
    [
      ['a/mid 0deg 1m.txt', 'a/mid 7.5deg 1m.txt'],
      [0, 7.5],
    ],
    [
      ['tw-0-2V83.frd', 'tw-30-2V83.frd', 'tw--30-2V83.frd'],
      [0, 30, -30],
    ],
  ])('%j', (names, angles) => expect(anglesFromNames(names)).toEqual(angles));

  it.each([
    ['spinorama', ['box _H 0', 'box _H 30', 'box _H -30']],
    ['spinorama, angle first', ['0_H', '30_H', '-30_H']],
    ['both planes', ['mid hor 0 ver 0', 'mid hor 30 ver 0', 'mid hor -30 ver 0']],
    ['ARTA', ['de620_hor_deg0', 'de620_hor_deg+30', 'de620_hor_deg-30']],
    ['GLL', ['Box 8341A-M0-P0', 'Box 8341A-M0-P30', 'Box 8341A-M180-P30']],
    ['CLIO', ['mid deg 0', 'mid deg 3000', 'mid deg -3000']],
    ['CLIO without units', ['mid 0', 'mid 3000', 'mid -3000']],
    ['a CLIO balloon', ['mid 0 0', 'mid 0 3000', 'mid 18000 3000']],
    ['a version', ['mid 0 V2', 'mid 30 V2', 'mid -30 V2']],
  ])('reads those of %s', (_, stems) => {
    const names = stems.map((stem) => `${stem}.txt`);
    expect(anglesFromNames(names)).toEqual([0, 30, -30]);
    expect(setsInNames(names)).toEqual([{ files: [0, 1, 2], angles: [0, 30, -30] }]);
  });

  it.each([
    ['a hor 0', 'a ver 10'],
    ['box _V 0', 'box _V 30'],
    ['0_V', '30_V'],
    ['tw_ver_deg0', 'tw_ver_deg+15'],
    ['tw hor 0 ver 0', 'tw hor 0 ver 15'],
    ['box-M0-P0', 'box-M90-P30'],
    ['mid 0 0', 'mid 9000 3000'],
    ['vertical tw 0', 'vertical tw 30'],
  ])('refuses %s and %s as vertical', (...stems) => {
    expect(() => anglesFromNames(stems.map((stem) => `${stem}.txt`))).toThrow(/vertical measurement/);
  });

  it('refuses a set without angles, or with one twice', () => {
    expect(() => anglesFromNames(['a 0.frd', 'b.frd'])).toThrow(/b\.frd.*angle/);
    expect(() => anglesFromNames(['a-M0-P0.txt', 'a-M0-P10.txt', 'a-M180-P0.txt'])).toThrow(/same angle/);
  });

  it.each([
    ['RS180-8', 'DC28F-4'],
    ['RS180-8', 'RS180-4'],
    ['woofer', 'tweeter'],
    ['woofer hor 0', 'tweeter hor 30'],
    ['Seas H107', 'Seas H254'],
    ['take 1', 'take 2'],
    [],
  ])('takes %s and %s for no set', (...stems) => {
    expect(setsInNames(stems.map((stem) => `${stem}.frd`))).toEqual([]);
  });

  it('tells two drivers’ sets apart, and leaves the vertical files out', () => {
    const names = ['w hor 0', 't hor 0', 'w hor 15', 'w ver 15', 't hor 20'].map((stem) => `${stem}.frd`);
    expect(setsInNames(names)).toEqual([
      { files: [0, 2], angles: [0, 15] },
      { files: [1, 4], angles: [0, 20] },
    ]);
  });
});
