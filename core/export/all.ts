// Every exporter. Listing one here makes its format available to the Export node, `--out` and the file dialogs.
export { alembicExporter } from './alembic';
export { plyExporter } from './ply';
export { usdaExporter, usdcExporter, usdExporter } from './usd';
