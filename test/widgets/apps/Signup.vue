<script setup lang="ts">
import { onMounted, ref } from 'vue';
import type { ValidatedForm } from 'validated-form';
import 'validated-form/types/vue';

const form = ref<ValidatedForm>();
const name = ref('');

onMounted(() => import('validated-form'));

async function save() {
  const response = await fetch('/users', { method: 'POST', body: new URLSearchParams({ name: name.value }) });
  if (response.ok) name.value = '';
  else form.value?.setErrors(await response.json());
}
</script>

<template>
  <validated-form ref="form" endpoint="/check">
    <form @submit.prevent="save">
      <validated-input>
        <label>Name <input v-model="name" name="name" required /></label>
      </validated-input>
      <button id="save">Save</button>
    </form>
  </validated-form>
</template>
