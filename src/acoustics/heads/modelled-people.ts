export { BUILT_IN_NAMES as MODELLED_NAMES, loadBuiltInPanel as loadModelledPanel } from './built-in-panel.ts';
