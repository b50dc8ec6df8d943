export { extractContent, type ExtractOptions, type MainContent } from './extract-content.js';
