<?php
// php -S 127.0.0.1:3000 demo/backends/symfony/index.php, from the top of the repository
// This file stands in for a Symfony skeleton. The recipe is signup.php and form.html.twig.

use Symfony\Bridge\Twig\Extension;
use Symfony\Bridge\Twig\Form\TwigRendererEngine;
use Symfony\Component\Form;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\Security\Csrf\CsrfTokenManager;
use Symfony\Component\Validator\Validation;

if (preg_match('#^/dist/[\w.-]+\.js$#', $_SERVER['REQUEST_URI'])) return false;
error_reporting(E_ALL & ~E_DEPRECATED);
foreach (['Form', 'HttpFoundation', 'Security/Csrf', 'Validator'] as $component) require "Symfony/Component/$component/autoload.php";
require 'Symfony/Bridge/Twig/autoload.php';
require __DIR__ . '/signup.php';

$storage = getenv('STORAGE') ?: __DIR__ . '/tmp';
is_dir($storage) || mkdir($storage, 0700, true);
session_save_path($storage);
$request = Request::createFromGlobals();
$users = is_file("$storage/users.json") ? json_decode(file_get_contents("$storage/users.json")) : [];
if ($request->getPathInfo() === '/users') return (new JsonResponse($users))->send();

// Try another of Symfony's themes with ?theme=bootstrap_5
$themes = dirname((new ReflectionClass(TwigRendererEngine::class))->getFileName(), 2) . '/Resources/views/Form';
$theme = basename($request->query->get('theme', 'form_div')) . '_layout.html.twig';
$twig = new Twig\Environment(new Twig\Loader\FilesystemLoader([__DIR__, $themes]));
$tokens = new CsrfTokenManager();
$twig->addExtension(new Extension\FormExtension());
$twig->addExtension(new Extension\TranslationExtension());
$twig->addRuntimeLoader(new Twig\RuntimeLoader\FactoryRuntimeLoader([
    Form\FormRenderer::class => fn () => new Form\FormRenderer(new TwigRendererEngine([$theme], $twig), $tokens),
]));
$forms = Form\Forms::createFormFactoryBuilder()
    ->addExtension(new Form\Extension\HttpFoundation\HttpFoundationExtension())
    ->addExtension(new Form\Extension\Csrf\CsrfExtension($tokens))
    ->addExtension(new Form\Extension\Validator\ValidatorExtension(Validation::createValidator()))
    ->getFormFactory();

$save = fn (array $data) => file_put_contents("$storage/users.json", json_encode([...$users, $data['username']]));
signup($request, $forms, $twig, $save)->send();
