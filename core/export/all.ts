// Every exporter. Whatever is exported here is a format that the Export node, `--out` and the dialogs take.
export { alembicExporter } from './alembic';
export { plyExporter } from './ply';
export { usdaExporter, usdcExporter, usdExporter } from './usd';
