import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** Each folder of the core imports only those before it. */
const LAYERS = [
  'numeric',
  'dsp',
  'acoustics',
  'rig',
  'solve',
  'realise',
  'judge',
  'design',
  'figures',
  'studies',
  'plots',
  'formats',
  'library',
];
const SHELLS = ['cli', 'audio', 'app', 'workers', 'components'];

/** The layers below judge/, which alone may use the workspace. */
const HOT = ['src/{numeric,dsp,acoustics,rig,solve,realise}/**'];

const layerRules = LAYERS.map((layer, index) => ({
  files: [`src/${layer}/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...LAYERS.slice(index + 1), ...SHELLS].join('|')})/`,
            message: `${layer}/ may import only the layers before it.`,
          },
          { regex: '^(node:|lit|three|comlink)', message: 'The core runs in Node and browsers alike.' },
        ],
      },
    ],
  },
}));

export default tseslint.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  layerRules,
  {
    files: ['src/**/*.ts', 'workers/**/*.ts', 'components/**/*.ts'],
    ignores: HOT,
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportDeclaration[source.value=/simd.workspace/]',
          message: 'Only the hot loops use the workspace.',
        },
      ],
    },
  },
  {
    files: ['src/app/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/(components|audio)/',
              message: 'The page and the sound depend on app/, and not the reverse.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['workers/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '/src/(?!library/|numeric/input-error)', message: 'A worker only calls the library.' },
          ],
        },
      ],
    },
  },
);
