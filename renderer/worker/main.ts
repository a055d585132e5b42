import { expose } from 'comlink';
import { createHostClient } from '../../core/host/client';
import { Engine } from './engine';

expose(new Engine(createHostClient()));
